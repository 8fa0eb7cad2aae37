// A runtime's short blob comes so soon that the steps around it are most of a read's cost.
import { utf8DecodeWithoutBOM } from '#codecs';
import type { ByteSequence } from '../bytes/byte-sequence.js';
import { WINDOW } from '../bytes/foreign-source.js';
import { readAllSync } from '../bytes/sequence-reader.js';
import type { Decoder } from '../encoding/decoder.js';
import { Packaging } from './packaging.js';
import { beginsAsUTF8, foreignSourceOf, quickUTF8Packaging as inMemory, readForeign, withoutBOM } from './shortcuts.js';

export { plainText, quickBufferPackaging } from './shortcuts.js';

class ShortTextPackaging extends Packaging<string> {
  result = '';

  constructor(
    bytes: ByteSequence,
    private readonly createDecoder: () => Decoder,
  ) {
    super(bytes);
  }

  readChunk(isSync?: boolean): Promise<unknown> | undefined {
    const decode = (view: Uint8Array): undefined => {
      this.result = beginsAsUTF8(view) ? withoutBOM(utf8DecodeWithoutBOM(view)) : this.createDecoder()(view, true);
      this.reader.skipAll();
    };
    return isSync ? decode(readAllSync(this.bytes)) : readForeign(this.bytes).then(decode);
  }
}

export const quickUTF8Packaging: typeof inMemory = (bytes, createDecoder) => {
  const isShort = bytes.size <= WINDOW && foreignSourceOf(bytes);
  return isShort ? new ShortTextPackaging(bytes, createDecoder) : inMemory(bytes, createDecoder);
};
