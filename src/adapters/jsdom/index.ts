import type { HostAdapter } from '../../bridge/adapter.js';
import { unwrapReaders } from '../../bridge/identity/proxies.js';
import { convertFor } from '../../bridge/to-host/convert.js';
import { classesOf } from '../../host/api-classes.js';
import type { Patches } from '../../host/patches.js';
import { hostValue } from '../../host/replaced.js';
import { globalScope } from '../../platform/runtime.js';
import { keepsStateInProperty, objectBehind, recordedClasses } from './privates.js';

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
  applies: (scope) => scope === globalScope && keepsStateInProperty(scope.document),

  // Our readers extend its EventTarget, whose state leads back to the reader itself.
  bridge: (patches) => unwrapReaders(patches, objectBehind),

  classesOf: (scope, group) => (group === 'dom' && jsdom.applies?.(scope) ? recordedClasses(scope) : undefined),

  install(patches, force) {
    if (!force) teachReader(patches);
    return false;
  },
};
