import 'file-api-polyfill/testing/setup';
import { report } from './report.js';

report(FileReader);
