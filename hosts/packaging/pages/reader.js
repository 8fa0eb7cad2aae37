import { FileReader } from 'file-api-polyfill';
import { report } from './report.js';

report(FileReader);
