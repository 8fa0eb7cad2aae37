import {
  Blob, createFileList, createObjectURL, File, FileList, FileReader, FileReaderSync, install, ProgressEvent,
  readAsArrayBuffer, readAsBinaryString, readAsDataURL, readAsText, type ReadOptions, resolveObjectURL,
  revokeObjectURL, toNative,
} from 'file-api-polyfill';
import { is } from './is.js';

const blob = new Blob(['a', new Uint8Array(1), new ArrayBuffer(1)], { type: 'a/b', endings: 'native' });
const file = new File([blob], 'a.txt', { lastModified: 0 });
file.webkitRelativePath = 'folder/a.txt';
is<Blob>()(file.slice(0, 1, 'a/b'));
is<Promise<Uint8Array<ArrayBuffer>>>()(blob.bytes());
blob.textStream().getReader().read().then((chunk) => is<string>()(chunk.value!));
blob.stream().getReader().read().then((chunk) => is<Uint8Array<ArrayBuffer>>()(chunk.value!));
new Response(blob.stream());

const files = createFileList([file]);
is<File | null>()(files.item(0));
is<File>()(files[0]);
is<Promise<string[]>>()(Promise.all([...files].map(readAsDataURL)));

const options: ReadOptions = { signal: AbortSignal.abort(), onProgress: (event) => is<number>()(event.loaded) };
is<Promise<string>>()(readAsText(file, { ...options, encoding: 'latin1' }));
is<Promise<string>>()(readAsBinaryString(file));
is<Promise<ArrayBuffer>>()(readAsArrayBuffer(file));

const reader = new FileReader();
reader satisfies EventTarget;
reader.onload = (event) => is<string | ArrayBuffer | null>()(event.target!.result);
reader.addEventListener('progress', (event) => is<number>()(event.total), { once: true });
reader.dispatchEvent(new ProgressEvent('progress', { loaded: 1 }));
is<string>()(reader.error!.name);
is<boolean>()(reader.readyState === FileReader.DONE);
is<string>()(new FileReaderSync().readAsText(blob, 'utf-8'));

const url = createObjectURL(blob);
is<Blob | undefined>()(resolveObjectURL(url));
revokeObjectURL(url);
is<() => void>()(install({ target: {}, force: true }));

// The host's classes, whichever library declares them.
blob satisfies globalThis.Blob;
file satisfies globalThis.File;
is<globalThis.File>()(toNative(file));
is<globalThis.Blob>()(toNative(blob));
new Response(toNative(blob));
new FormData().append('file', file);
const hostFile = new globalThis.File([toNative(blob)], 'a.txt');
new File([hostFile, hostFile.slice()], 'b.txt');
reader.readAsText(hostFile);
is<globalThis.File>()(createFileList([hostFile])[0]);

// @ts-expect-error A File needs a name.
new File([]);
// @ts-expect-error FileList has no public constructor.
new FileList();
// @ts-expect-error A string is not a Blob.
reader.readAsText('text');
// @ts-expect-error A label goes in the options.
readAsText(blob, 'latin1');
// @ts-expect-error The main entry shows nothing of the 2015 draft.
blob.close();
