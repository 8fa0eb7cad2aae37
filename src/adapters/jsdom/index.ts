import { classesOf, type HostAdapter, type Patcher } from '../../bridge/adapter.js';
import { toTwin } from '../../bridge/twins.js';
import { FileReader } from '../../file-api/file-reader.js';
import { type BlobClasses, hostValue } from '../../platform/host-classes.js';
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
 * jest-fixed-jsdom and the like pair Node's Blob with jsdom's FileReader. Replacing the reader, which refuses that
 * Blob, would change how it reads jsdom's own, so it is taught instead.
 */
function teachReader(patches: Patcher): void {
  const { target } = patches;
  const dom = classesOf(target, 'dom');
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

  // A window has this record of its classes, even after a project has put Node's in their place.
  classesOf(scope, family) {
    const classes = member(scope, Symbol.for('[webidl2js] constructor registry')) as BlobClasses | undefined;
    return family === 'dom' && classes?.Blob ? classes : undefined;
  },

  install(patches, force) {
    if (!force) teachReader(patches);
    return false;
  },
};
