import { classesOf, type HostAdapter } from '../../bridge/adapter.js';
import type { Patches } from '../../host/patches.js';
import { convertFor } from '../../bridge/to-host/convert.js';
import { unwrapReaders } from '../../bridge/identity/proxies.js';
import { type BlobClasses, hostValue } from '../../host/classes.js';
import { globalScope, member } from '../../platform/runtime.js';
import { slotOf } from './slots.js';

/**
 * jest-fixed-jsdom and the like pair Node's Blob with jsdom's FileReader. Replacing the reader, which refuses that
 * Blob, would change how it reads jsdom's own, so it is taught instead.
 */
function teachReader(patches: Patches): void {
  const { target } = patches;
  const dom = classesOf(target, 'dom');
  if (dom?.Blob === (hostValue(target, 'Blob') as unknown) || !patches.claim('reader')) return;
  for (const format of ['ArrayBuffer', 'BinaryString', 'Text', 'DataURL']) {
    const method = `readAs${format}`;
    patches.wrap(hostValue(target, 'FileReader')?.prototype, method, (call, args) =>
      call(args.map((value) => convertFor(value, dom, `FileReader.${method}`))),
    );
  }
}

export const jsdom: HostAdapter = {
  applies: (scope) => scope === globalScope && slotOf(scope.document, 'impl') !== undefined,

  // Our readers extend its EventTarget, whose state leads back to the reader itself.
  bridge: (patches) => unwrapReaders(patches, (reader) => slotOf(slotOf(reader, 'impl'), 'wrapper')),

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
