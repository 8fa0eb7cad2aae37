import { lacking } from '../platform/lacking.js';
import { attempt, globalScope } from '../platform/runtime.js';

/** The host's decoder for a label, if it has one. Hosts get encodings wrong, so its user must check its results. */
export function createHostDecoder(label: string, Decoder = globalScope.TextDecoder): TextDecoder | undefined {
  return attempt(() => Decoder && new Decoder(label, { ignoreBOM: true }));
}

/** Fails for something that the lite build takes from the host. */
export function failWithout(feature: string): never {
  throw lacking(feature);
}
