import './without-reader.js';
import 'file-api-polyfill/polyfill';
import { report } from './report.js';

report(FileReader);
