// Reads the file named on the command line, in a way that needs each of the package's lazily loaded parts.
import { FileReader } from 'file-api-polyfill';
import { openFile } from 'file-api-polyfill/node';

const file = await openFile(process.argv[2], { type: 'text/csv;charset=shift_jis' });
const reader = new FileReader();
const events = [];
for (const type of ['loadstart', 'progress', 'load', 'abort', 'error', 'loadend']) {
  reader.addEventListener(type, ({ loaded, total }) => events.push(`${type} ${loaded}/${total}`));
}
reader.addEventListener('loadend', () => console.log(JSON.stringify({ events, result: reader.result })));
reader.readAsText(file);
