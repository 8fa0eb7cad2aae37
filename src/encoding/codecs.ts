// The conversions that every read needs. Node's build and the lite build each have their own file of them.
export { fromCodeUnits, isomorphicDecode, toBase64 } from './byte-strings.js';
export { utf8DecodeWithoutBOM, utf8EncodeEach, utf8EncodeInto, utf8Length } from './utf8.js';
