// A host's codec may be missing, a stub, an app's own class of that name, or just wrong. So each is tried before use.
import { attempt, globalScope, once } from '../platform/runtime.js';

export type Convert<Input = Uint8Array> = (input: Input) => string;

/** Whether a function is right about a sample. */
export type Trial<Input = Uint8Array> = (convert: Convert<Input>) => boolean;

/**
 * What `fromHost` makes if that passes `trial`, or else `fallback`. It chooses at its first call, when `fromHost` and
 * the trial may throw.
 */
export function preferHost<Input>(
  fromHost: () => Convert<Input>,
  trial: Trial<Input>,
  fallback: Convert<Input>,
): Convert<Input> {
  const choose = (): Convert<Input> => {
    const host = fromHost();
    // Twice, as a decoder may keep a byte order mark only on its first use.
    return trial(host) && trial(host) ? host : fallback;
  };
  const chosen = once(() => attempt(choose) ?? fallback);
  return (input) => chosen()(input);
}

/** The host's decoder for a label, not yet tried. It throws if there is none. */
export function createHostDecoder(label: string, Decoder = globalScope.TextDecoder): TextDecoder {
  return new (Decoder as typeof TextDecoder)(label, { ignoreBOM: true });
}

export function hostDecoding(label: string): Convert<ArrayBufferView> {
  const decoder = createHostDecoder(label);
  return (bytes) => decoder.decode(bytes);
}
