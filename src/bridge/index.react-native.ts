// Stands in for the bridge to the web's APIs. Metro bundles all of a module, used or not, and in an app the adapter
// does that work. On any other target, missing readers and methods are still added.
import type { Patches } from '../host/patches.js';

function refuse(): never {
  throw new TypeError(
    "install: this is the build for React Native, but the target's Blob, File or URL is another host's or library's. " +
      "In an app, import 'file-api-polyfill/polyfill' before other polyfills. " +
      'For the web, bundle without the react-native condition.',
  );
}

export function bridgeHost({ target }: Patches): void {
  if (target.Blob ?? target.fetch ?? target.XMLHttpRequest) refuse();
}

export const supplyBlobURLs: () => void = refuse;
export const supplyFile: () => void = refuse;
