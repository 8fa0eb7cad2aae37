import 'file-api-polyfill/polyfill';
import { is } from './is.js';

const file = new File(['a'], 'a.txt');
file.textStream() satisfies ReadableStream<string>;
new Blob(['a']).textStream().getReader().read().then((chunk) => is<string>()(chunk.value!));

const reader: FileReader = new FileReader();
reader.onload = (event) => is<string | ArrayBuffer | null>()(event.target!.result);
reader.addEventListener('progress', (event: ProgressEvent) => is<number>()(event.loaded));
reader.readAsText(file);
is<boolean>()(reader.readyState === FileReader.DONE);
// @ts-expect-error A string is not a Blob.
reader.readAsText('text');

const syncReader: FileReaderSync = new FileReaderSync();
is<string>()(syncReader.readAsText(file));

const event: ProgressEvent = new ProgressEvent('progress', { total: 1 });
is<number>()(event.total);

declare const files: FileList;
is<boolean>()(files instanceof FileList);
is<File | null>()(files.item(0));
is<File[]>()([...files]);
