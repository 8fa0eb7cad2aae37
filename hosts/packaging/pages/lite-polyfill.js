import './without-reader.js';
import 'file-api-polyfill/lite/polyfill';
import { report } from './report.js';

report(FileReader);
