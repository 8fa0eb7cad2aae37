import { extend } from '../../bridge/extensions.js';
import { toHostBlob } from '../../bridge/to-host/convert.js';
import { File } from '../../file-api/file.js';
import { areRuntimes } from '../../host/api-classes.js';
import { isWrittenInJS } from '../../host/brands.js';
import { runtimeClasses } from '../../host/classes.js';
import type { Patches } from '../../host/patches.js';
import { attempt, globalScope, isCallable, member } from '../../platform/runtime.js';

/**
 * Node's multipart parser makes its files with the global File and then insists that they are its own.
 * So for the few promise jobs of a parse, the global is ours in all but that `new` gives the host's.
 */
export function bridgeMultipartParser(patches: Patches): void {
  const { target } = patches;
  const Response = attempt(() => target.Response);
  const formData = member(Response?.prototype, 'formData');
  const classes = runtimeClasses();
  if (target !== globalScope || !Response || !isCallable(formData) || !isWrittenInJS(formData)) return;
  if (!areRuntimes(target, 'fetch')) return;

  const standIn: typeof File = new Proxy(File, {
    construct(_, args, newTarget) {
      const file = Reflect.construct(File, args, newTarget) as File;
      return newTarget === standIn ? toHostBlob(file, classes, 'File constructor: the File') : file;
    },
  });

  let parseCount = 0;
  let Displaced: unknown;
  const parse = async (message: Request | Response): Promise<unknown> => {
    // The body comes first, so that a slow one does not keep the global changed.
    const whole = new Response(await message.arrayBuffer(), { headers: message.headers });
    if (parseCount++ === 0) Displaced = target.File;
    Reflect.set(target, 'File', standIn);
    try {
      return await formData.call(whole);
    } finally {
      if (--parseCount === 0 && target.File === (standIn as unknown)) Reflect.set(target, 'File', Displaced);
    }
  };
  extend(patches, { readBody: (message, method, next) => (method === 'formData' ? parse(message) : next()) });
}
