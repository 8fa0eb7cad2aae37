import type { HostAdapter, Patcher } from '../bridge/adapter.js';
import { ownData } from '../file-api/blob-data.js';
import { Blob } from '../file-api/blob.js';
import { File } from '../file-api/file.js';
import { type BlobClasses, hostValue, runtimeClasses } from '../platform/host-classes.js';
import { builtin } from '../platform/node-builtins.js';
import { type GlobalScope, globalScope, isCallable, member } from '../platform/runtime.js';

// The undici package takes a blob only if it inherits from the class that was global when the package loaded. Loaded
// after a forced install, it takes Node's blobs because they inherit from ours. Loaded before, it needs the reverse.

function isLoaded(scope: GlobalScope): boolean {
  // The first copy to load sets this. Node's own shows in its source, which a bundler has been over.
  const Agent = member(scope[Symbol.for('undici.globalDispatcher.1')], 'constructor');
  if (isCallable(Agent) && !Function.prototype.toString.call(Agent).includes('__name(')) return true;
  const paths = Object.keys(member(builtin('module'), '_cache') ?? {});
  return paths.some((path) => /[\\/]lib[\\/]web[\\/]fetch[\\/]formdata\.js$/.test(path));
}

/** Makes the chain of our File: ours, Node's File, our Blob, Node's Blob. */
function inheritFromNode(patches: Patcher, { Blob: NodeBlob, File: NodeFile }: Required<BlobClasses>): void {
  patches.setPrototype(NodeBlob.prototype, Object.prototype);
  patches.setPrototype(Blob.prototype, NodeBlob.prototype);
  patches.setPrototype(NodeFile.prototype, Blob.prototype);
  patches.setPrototype(File.prototype, NodeFile.prototype);

  // Both kinds of File now pass this point, and each must go on to its own Blob's members.
  for (const key of Object.keys(Blob.prototype)) {
    patches.define(NodeFile.prototype, key, {
      get(this: object): unknown {
        const isOurs = ownData(this) !== undefined || this === File.prototype;
        return Reflect.get(isOurs ? Blob.prototype : NodeBlob.prototype, key, this);
      },
      set(this: object, value: unknown) {
        Reflect.set(Blob.prototype, key, value, this);
      },
    });
  }
}

export const undici: HostAdapter = {
  applies: (scope) => scope === globalScope && isLoaded(scope),

  bridge(patches) {
    const { Blob, File } = runtimeClasses() ?? {};
    if (Blob && File && (hostValue(patches.target, 'Blob') as unknown) === Blob) inheritFromNode(patches, { Blob, File });
  },
};
