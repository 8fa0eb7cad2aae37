import type { Patches } from '../../host/patches.js';
import { toHostBlob } from '../../bridge/to-host/to-native.js';
import { File } from '../../file-api/file.js';
import { isWrittenInJS, runtimeClasses } from '../../host/classes.js';
import { globalScope, isCallable, member } from '../../platform/runtime.js';
import { fetchClasses } from './families.js';

/**
 * Node's multipart parser makes its files with the global File and then insists that they are its own.
 * So for the few promise jobs of a parse, the global is ours in all but that `new` gives the host's.
 */
export function bridgeMultipartParser(patches: Patches): void {
  const { target } = patches;
  const { Request, Response } = target;
  const formData = member(Response?.prototype, 'formData');
  const classes = fetchClasses(target);
  if (target !== globalScope || !Response || !isCallable(formData) || !isWrittenInJS(formData)) return;
  if (classes?.Blob !== runtimeClasses()?.Blob) return;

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
  for (const Class of [Request, Response]) {
    patches.wrap(Class?.prototype, 'formData', (_call, _args, self) => parse(self as Request));
  }
}
