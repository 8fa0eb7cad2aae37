import type { HostAdapter, Patcher } from '../../bridge/adapter.js';
import { toTwin } from '../../bridge/twins.js';
import { FileReader } from '../../file-api/file-reader.js';
import { hostClasses, hostValue } from '../../platform/host-classes.js';
import { globalScope, isCallable, isObject, member } from '../../platform/runtime.js';

function slotOf(object: unknown, description: string): unknown {
  const key = isObject(object) && Object.getOwnPropertySymbols(object).find((it) => it.description === description);
  return key ? member(object, key) : undefined;
}

/** jsdom's readers work behind a Proxy. Ours extend its EventTarget, whose state leads back to the reader itself. */
function unwrapReaders(patches: Patcher): void {
  const unwrapping = (func: unknown): unknown =>
    isCallable(func)
      ? new Proxy(func, { apply: (_, self, args) => func.apply(slotOf(slotOf(self, 'impl'), 'wrapper') ?? self, args) })
      : func;
  for (const key of Object.keys(FileReader.prototype)) {
    const descriptor = Object.getOwnPropertyDescriptor(FileReader.prototype, key) ?? {};
    const fields = Object.entries(descriptor).map(([field, value]): [string, unknown] => [field, unwrapping(value)]);
    if (descriptor.configurable) patches.define(FileReader.prototype, key, Object.fromEntries(fields));
  }
}

/**
 * jest-fixed-jsdom pairs Node's Blob with jsdom's File and FileReader. Replacing the reader, which refuses that Blob,
 * would change how it reads the File, so it is taught instead.
 */
function teachReader(patches: Patcher): void {
  const { target } = patches;
  const dom = hostClasses(target);
  if (dom?.Blob === (hostValue(target, 'Blob') as unknown) || !patches.claim('reader')) return;
  for (const format of ['ArrayBuffer', 'BinaryString', 'Text', 'DataURL']) {
    const method = `readAs${format}`;
    patches.wrap(hostValue(target, 'FileReader')?.prototype, method, (call, args) =>
      call(args.map((value) => toTwin(value, dom, `FileReader.${method}`))),
    );
  }
}

export const jsdom: HostAdapter = {
  applies: (scope) => scope === globalScope && slotOf(scope.document, 'impl') !== undefined,
  bridge: unwrapReaders,

  install(patches, force) {
    if (!force) teachReader(patches);
    return false;
  },
};
