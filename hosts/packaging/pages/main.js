import { File, FileReader } from 'file-api-polyfill';
import { report } from './report.js';

const file = new File([Uint8Array.of(0x93, 0x8c, 0x8b, 0x9e)], 'city.txt');
void new Response(file.stream()).blob().then((blob) => report(FileReader, new File([blob], file.name)));
