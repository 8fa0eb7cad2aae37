import { once } from '../platform/runtime.js';
import type * as Legacy from './legacy-encodings.js';

// `require` loads on demand and at once, which `import()` cannot do.
declare function require(name: string): typeof Legacy;

const legacy = once(() => require('./legacy-encodings.js'));

export const findEncoding: typeof Legacy.findEncoding = (label) => legacy().findEncoding(label);

export const createLegacyDecoder: typeof Legacy.createLegacyDecoder = (encoding, isSingleByte) =>
  legacy().createLegacyDecoder(encoding, isSingleByte);
