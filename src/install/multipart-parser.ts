import { File } from '../file-api/file.js';
import { toHostBlob } from '../file-api/to-native.js';
import { type BlobClasses, runtimeClasses } from '../platform/host-classes.js';
import { isScripted } from '../platform/probes.js';
import { globalScope, type Scope } from '../platform/runtime.js';
import { Patches } from './patches.js';

/**
 * Node's multipart parser makes its files with the global File and then insists that they are its own.
 * So for the few promise jobs of a parse, the global is ours in all but that `new` gives the host's.
 */
export function bridgeMultipartParser(patches: Patches, classes: BlobClasses | undefined): void {
  const { Request, Response } = patches.target;
  const formData = Response?.prototype.formData;
  if (patches.target !== globalScope || !isScripted(formData) || classes?.Blob !== runtimeClasses()?.Blob) return;

  const standIn: Scope = new Proxy(File, {
    construct(_, args, newTarget) {
      const file = Reflect.construct(File, args, newTarget);
      return newTarget === standIn ? toHostBlob(file, classes, 'File constructor: the File') : file;
    },
  });

  const parse = async (message: Body & { headers: Headers }): Promise<unknown> => {
    // The body comes first, so that a slow one does not keep the global changed.
    const whole = new Response(await message.arrayBuffer(), { headers: message.headers });
    const swap = new Patches(globalScope);
    swap.set(globalScope, 'File', standIn);
    try {
      return await formData.call(whole);
    } finally {
      swap.undo();
    }
  };
  for (const Class of [Request, Response])
    patches.wrap(Class?.prototype, 'formData', (_call, _args, self) => parse(self));
}
