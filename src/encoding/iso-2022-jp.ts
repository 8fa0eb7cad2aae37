import { fromCodeUnits } from '#codecs';
import type { Decoder } from './decoder.js';
import { multiByteIndex, pairEntry } from './multi-byte-indexes.js';

type State = 'ASCII' | 'Roman' | 'katakana' | 'leading byte' | 'trailing byte' | 'escape start' | 'escape';

const ERROR = 0xfffd;
const END_OF_QUEUE = -1;

/** The state that the two bytes after an escape select. */
const ESCAPES: Record<number, State | undefined> = {
  0x2842: 'ASCII',
  0x284a: 'Roman',
  0x2849: 'katakana',
  0x2440: 'leading byte',
  0x2442: 'leading byte',
};

/** https://encoding.spec.whatwg.org/#iso-2022-jp-decoder */
export function createISO2022JPDecoder(): Decoder {
  // EUC-JP's pairs are this encoding's with their top bits set.
  const jis0208 = multiByteIndex('euc-jp');
  let state: State = 'ASCII';
  let outputState: State = 'ASCII';
  let leading = 0;
  let output = false;
  let units = new Uint16Array(0);
  let length = 0;

  function emit(unit: number): void {
    output = false;
    units[length++] = unit;
  }

  function handle(byte: number): void {
    const isGraphic = byte >= 0x21 && byte <= 0x7e;
    if (state === 'escape start' && (byte === 0x24 || byte === 0x28)) {
      leading = byte;
      state = 'escape';
    } else if (state === 'escape start' || state === 'escape') {
      const isSecond = state === 'escape';
      const selected = isSecond ? ESCAPES[(leading << 8) | byte] : undefined;
      state = outputState = selected ?? outputState;
      if (!selected || output) emit(ERROR);
      output = selected !== undefined;
      if (selected) return;
      if (isSecond) handle(leading);
      handle(byte);
    } else if (state === 'trailing byte') {
      state = byte === 0x1b ? 'escape start' : 'leading byte';
      emit((isGraphic && jis0208[pairEntry(leading, byte | 0x80)]) || ERROR);
    } else if (byte === 0x1b) {
      state = 'escape start';
    } else if (state === 'leading byte' && isGraphic) {
      leading = byte;
      state = 'trailing byte';
    } else if (byte !== END_OF_QUEUE) {
      emit(single(byte));
    }
  }

  function single(byte: number): number {
    if (state === 'katakana') return byte >= 0x21 && byte <= 0x5f ? 0xff61 - 0x21 + byte : ERROR;
    if (state === 'leading byte' || byte > 0x7f || byte === 0x0e || byte === 0x0f) return ERROR;
    if (state === 'Roman' && byte === 0x5c) return 0xa5;
    return state === 'Roman' && byte === 0x7e ? 0x203e : byte;
  }

  return (chunk, isLast) => {
    // Two bytes of an escape can be left from the chunk before.
    units = new Uint16Array(chunk.length + 2);
    length = 0;
    for (let index = 0; index < chunk.length; index++) handle(chunk[index]);
    if (isLast) handle(END_OF_QUEUE);
    return fromCodeUnits(units.subarray(0, length));
  };
}
