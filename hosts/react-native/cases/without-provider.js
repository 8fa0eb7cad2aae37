// A new Android app, which has not declared the provider that blob URLs need.
import { same } from '../../gate/scenarios/tools.js';
import { device } from '../native/device.js';
import { BINARY, binaryBlob, download, ECHO, failsWith, formOf, load, partsOf, received } from './tools.js';

export function defineWithoutProvider({ it }) {
  it('a URL fails, naming the provider', () =>
    failsWith(() => URL.createObjectURL(new Blob(['x'])), 'NotSupportedError', /BlobProvider.*readAsDataURL\(\)/));

  it('forms need no URL, and pull no byte', async () => {
    for (const blob of [binaryBlob(), await download(BINARY)]) {
      const body = formOf(['file', blob]);
      same([partsOf(await received(() => load('POST', ECHO, { body })))[0][3], device.pulled], [BINARY, 0]);
    }
  });
}
