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

const reader = new ours.FileReader();
const onLoad = (event: ProgressEvent<FileReader>) => event.target!.result;
reader.onload = onLoad;
reader.addEventListener('load', onLoad);
reader.removeEventListener('load', onLoad);
reader.onerror = function (this: FileReader, event: ProgressEvent) {
  return [this.error, event.loaded];
};
reader.onprogress = (event: ProgressEvent<ours.FileReader>) => event.loaded;
reader satisfies FileReader;
ours.FileReader satisfies typeof FileReader;
new ours.ProgressEvent('load') satisfies ProgressEvent;

// A parameter for a file of either kind.
[file, input.files![0]] satisfies ours.FileLike[];
[file, input.files![0]] satisfies File[];
