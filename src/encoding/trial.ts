// A host's codec may be missing, a stub, an app's own class of that name, or just wrong. So each is tried before use.
import { attempt, globalScope, once } from '../platform/runtime.js';

export type Convert<Input = Uint8Array> = (input: Input) => string;

/**
 * A function that does what `ours` does. Its first call tries the quicker one that `fromHost` makes, and keeps that if
 * it agrees with `ours` on each sample. `fromHost` and its result may throw.
 */
export function preferHost<Input>(
  ours: Convert<Input>,
  samples: () => Input[],
  fromHost: () => Convert<Input>,
): Convert<Input> {
  const trial = (): Convert<Input> => {
    const host = fromHost();
    const agrees = (): boolean => samples().every((sample) => host(sample) === ours(sample));
    // Twice, as a decoder may keep a byte order mark only on its first use.
    return agrees() && agrees() ? host : ours;
  };
  const chosen = once(() => attempt(trial) ?? ours);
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

export const everyByte = (): Uint8Array => new Uint8Array(256).map((_, byte) => byte);
