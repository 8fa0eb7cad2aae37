import { FileReader } from 'file-api-polyfill/lite';
import { report } from './report.js';

report(FileReader);
