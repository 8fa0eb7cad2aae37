import * as buffer from 'node:buffer';
import { openAsBlob } from 'node:fs';
import { Readable } from 'node:stream';
import * as ours from 'file-api-polyfill';

new ours.Blob() satisfies buffer.Blob;
new ours.File([], 'a.txt') satisfies buffer.File;
Readable.fromWeb(new ours.Blob().stream());

const file = new buffer.File(['a'], 'a.txt');
new ours.Blob([file, new buffer.Blob([]), Buffer.from('a')]);
new ours.FileReader().readAsText(file);
new ours.FileReaderSync().readAsText(file);
ours.createFileList([file]);
openAsBlob('a.txt').then(ours.readAsText);
