// Native blob URLs. Each names a range in the store, and lasts as long as that does.
import type { Patches } from '../../host/patches.js';
import { isBlob } from '../../file-api/blob-data.js';
import { store } from '../../file-api/blob-url-store.js';
import { createDOMException } from '../../platform/dom-exception.js';
import { attempt, globalScope } from '../../platform/runtime.js';
import { cannotStore, nativeCopyOf } from './store.js';

const wayRound = "Use a data URL, from FileReader's readAsDataURL(), or write the bytes to a file.";

type Create = (blob: unknown) => unknown;

/** Not the global's at the time, which a test may have stubbed. */
let hostCreate: Create | undefined;

const createByHost: Create = (blob) => (hostCreate ?? (globalScope.URL?.createObjectURL as Create))(blob);

/** True on iOS. Android's URLs are `content:` ones, if it has any. */
export function hasBlobScheme(): boolean {
  return /^blob:/.test(String(attempt(() => createByHost({ data: { blobId: '', offset: 0 }, size: 0 }))));
}

export function createNativeURL(blob: unknown, context: string): string {
  // This throws for a closed blob.
  const { data, size } = nativeCopyOf(blob, context) ?? cannotStore(context, wayRound);
  const url = attempt(() => createByHost({ data, size }));
  if (typeof url === 'string') return url;
  const cause = "can have no URL, as this app has not declared React Native's BlobProvider in its AndroidManifest.xml";
  throw createDOMException(`${context} ${cause}. ${wayRound}`, 'NotSupportedError');
}

export function bridgeURLs(patches: Patches): void {
  const { URL } = patches.target;
  hostCreate = URL?.createObjectURL?.bind(URL) as Create | undefined;
  patches.onUndo(() => (hostCreate = undefined));
  patches.wrap(URL, 'createObjectURL', (call, args) =>
    isBlob(args[0]) ? createNativeURL(args[0], 'URL.createObjectURL: argument 1 (obj)') : call(args),
  );
  // React Native's own does nothing, and a URL from the exported createObjectURL would keep its blob for ever.
  patches.wrap(URL, 'revokeObjectURL', (call, args) => (store.delete(args[0] as string), call(args)));
}
