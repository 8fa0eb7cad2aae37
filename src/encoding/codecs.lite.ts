import { lacking } from '../platform/lacking.js';
import { base64Trial, hostBase64 } from './byte-strings.js';
import { fromCharCodes } from './char-codes.js';
import { type Convert, preferHost } from './trial.js';
import { hostDecoding, utf8Trial } from './utf8.js';

export { utf8EncodeEach, utf8EncodeInto, utf8Length } from './utf8.js';
export { fromCharCodes as fromCodeUnits, fromCharCodes as isomorphicDecode };

const failing = (feature: string): Convert => () => {
  throw lacking(feature);
};

const byBtoa = preferHost(() => (bytes) => btoa(fromCharCodes(bytes)), base64Trial, failing('btoa'));

export const toBase64 = preferHost(() => hostBase64, base64Trial, byBtoa);

export const utf8DecodeWithoutBOM = preferHost(hostDecoding, utf8Trial, failing('TextDecoder'));
