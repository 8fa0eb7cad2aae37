import * as ours from 'file-api-polyfill';
import { selectFiles } from 'file-api-polyfill/testing';
import { is } from './is.js';

const file = new ours.File(['a'], 'a.txt');
file satisfies File;
new ours.Blob() satisfies Blob;
ours.createFileList([file]) satisfies FileList;
new FileReader().readAsText(file);
new Blob([file]);

declare const input: HTMLInputElement;
new ours.Blob([input.files![0], new Blob()]);
new ours.FileReader().readAsArrayBuffer(input.files![0]);
new ours.FileReaderSync().readAsArrayBuffer(new Blob());
is<Promise<string[]>>()(Promise.all([...input.files!].map(ours.readAsDataURL)));
selectFiles(input, input.files!);
