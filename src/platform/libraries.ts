import type * as Codecs from './codec-library.js';
import { once } from './runtime.js';

// `require` loads on demand and at once, which `import()` cannot do. The browser builds inline these.
declare function require<T>(name: string): T;

interface MIMETypeLibrary {
  MIMEType: { parse(text: string): { parameters: { get(name: string): string | undefined } } | null };
}

export const codecLibrary: () => typeof Codecs = once(() => require<typeof Codecs>('./codec-library.js'));

export const mimeTypeLibrary: () => MIMETypeLibrary = once(() => require<MIMETypeLibrary>('whatwg-mimetype'));
