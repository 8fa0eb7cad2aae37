import type { HostAdapter } from '../../bridge/adapter.js';
import { unwrapReaders } from '../../bridge/identity/proxies.js';
import { convertFor } from '../../bridge/to-host/convert.js';
import { classesOf } from '../../host/api-classes.js';
import { hostClasses } from '../../host/classes.js';
import type { Patches } from '../../host/patches.js';
import { hostValue } from '../../host/replaced.js';
import { type GlobalScope, globalScope } from '../../platform/runtime.js';
import { keepsStateInProperty, namesJsdom, objectBehind, recordedClasses } from './privates.js';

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

/** The scope itself, or with global-jsdom the window whose members it was given, all but those that Node has. */
const viewOf = (scope: GlobalScope): GlobalScope => (scope.document?.defaultView ?? scope) as GlobalScope;

export const jsdom: HostAdapter = {
  applies: (scope) => scope === globalScope && (keepsStateInProperty(scope.document) || namesJsdom(viewOf(scope))),

  // Our readers extend its EventTarget, whose state leads back to the reader itself.
  bridge(patches) {
    if (keepsStateInProperty(patches.target.document)) unwrapReaders(patches, objectBehind);
  },

  classesOf(scope, group) {
    const isDOMs = group === 'dom' || (group === 'socket' && scope.WebSocket === viewOf(scope).WebSocket);
    if (!isDOMs || !jsdom.applies?.(scope)) return undefined;
    return recordedClasses(scope) ?? hostClasses(viewOf(scope));
  },

  install(patches, force) {
    if (!force) teachReader(patches);
    return false;
  },
};
