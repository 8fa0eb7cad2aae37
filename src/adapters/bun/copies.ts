import type { Patches } from '../../host/patches.js';
import { prototypeOf } from '../../platform/runtime.js';
import { type DiskFile, diskFilesOf } from '../../bridge/to-host/disk-file.js';
import { bodySourceOf, callAfter, withInit } from './arguments.js';
import { entriesOf } from './forms.js';

// A small body goes to Bun as a copy, since Bun does less with a stream: it gives it no length, cannot send it again,
// and refuses it for a static route. So wherever a script then uses the copy, its files are checked first.

const filesByMessage = new WeakMap<object, DiskFile[]>();

function filesOf(source: unknown): DiskFile[] {
  const values = [source, ...entriesOf(source).map(([, value]) => value)];
  return filesByMessage.get(source as object) ?? values.flatMap(diskFilesOf);
}

function checkedFilesOf(source: unknown): DiskFile[] {
  const files = filesOf(source);
  files.forEach((file) => file.check());
  return files;
}

/** The arguments of `fetch` or `Request`, in the form that the bridges know if they have a body to copy. */
function checked(given: unknown[]): { args: unknown[]; files: DiskFile[] } {
  const args = withInit(given);
  const files = checkedFilesOf(bodySourceOf(args));
  return { args: files.length > 0 ? args : given, files };
}

function remember(files: DiskFile[], message: unknown): unknown {
  if (files.length > 0) filesByMessage.set(message as object, files);
  return message;
}

export function checkCopies(patches: Patches): void {
  const { target } = patches;
  patches.wrap(target, 'fetch', (call, given) => callAfter(() => checked(given).args, call));
  patches.wrap(target, 'Request', (call, given) => {
    const { args, files } = checked(given);
    return remember(files, call(args));
  });
  patches.wrap(target, 'Response', (call, args) => remember(checkedFilesOf(args[0]), call(args)));
  for (const prototype of [target.Request, target.Response].map(prototypeOf)) {
    patches.wrap(prototype, 'clone', (call, args, self) => remember(filesOf(self), call(args)));
    for (const method of ['arrayBuffer', 'blob', 'bytes', 'formData', 'json', 'text']) {
      patches.wrap(prototype, method, (call, args, self) => callAfter(() => (checkedFilesOf(self), args), call));
    }
  }
}
