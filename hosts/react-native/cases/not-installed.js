// The ponyfill in an app that has installed nothing.
import { drain, read, same } from '../../gate/scenarios/tools.js';
import { fromLatin1, latin1 } from '../native/bytes.js';
import { asUTF8, BINARY, bytesAt, download, ECHO, failsWith, load, received, socketBlob, urlOf } from './tools.js';

const TEXT = 'Zoë 😀';

/** All that an installation changes. */
function looks() {
  const classes = [Blob, File, FileReader, XMLHttpRequest, WebSocket, FormData, Request, Response];
  return [globalThis, URL, ...classes.map(({ prototype }) => prototype)].flatMap((holder) => [
    Object.getPrototypeOf(holder),
    ...Reflect.ownKeys(holder)
      .filter((key) => holder !== globalThis || /^(Blob|File|Progress)/.test(String(key)))
      .map((key) => Object.getOwnPropertyDescriptor(holder, key))
      .map(({ get, value }) => get ?? value),
  ]);
}

function isSame(first, second) {
  same([first.length, first.findIndex((item) => !second.includes(item))], [second.length, -1]);
}

export function defineNotInstalled({ describe, it, modules }) {
  const before = looks();
  const ponyfill = modules.ponyfill();

  it('loading changes nothing', () => isSame(looks(), before));

  const natives = {
    "a response's Blob": async () => (await fetch(urlOf(asUTF8(TEXT)))).blob(),
    "an XMLHttpRequest's Blob": () => download(asUTF8(TEXT)),
    "a WebSocket's Blob": () => socketBlob(asUTF8(TEXT)),
    "React Native's Blob": () => new Blob([TEXT]),
    "React Native's File": () => new File([TEXT], 'a.txt'),
  };
  Object.keys(natives).forEach((kind) => describe(kind, () => {
    const make = natives[kind];
    it('is read by FileReader', async () => same(await read(await make(), 'readAsText', new ponyfill.FileReader()), TEXT));
    it('is read by the promise functions', async () => {
      const blob = await make();
      same([await ponyfill.readAsText(blob), await ponyfill.readAsBinaryString(blob)], [TEXT, asUTF8(TEXT)]);
      same([await ponyfill.readAsText(blob, { fatal: true }), (await ponyfill.readAsArrayBuffer(blob)).byteLength], [TEXT, 9]);
    });
    it('is a part', async () => {
      const blob = new ponyfill.Blob([fromLatin1('<'), await make(), '>']);
      same([await blob.text(), await blob.slice(2, 5).text(), (await drain(blob.textStream())).join('')], [`<${TEXT}>`, 'oë', `<${TEXT}>`]);
    });
  }));

  it('binary bytes are read', async () => same(latin1(await new ponyfill.Blob([await download(BINARY)]).bytes()), BINARY));

  it('a part that has been closed fails the read', async () => {
    const part = await download('abc');
    const blob = new ponyfill.Blob([part, '.']);
    part.close();
    await failsWith(() => blob.text(), 'NotReadableError', /closed/);
  });

  it("toNative() gives React Native's File", async () => {
    const file = ponyfill.toNative(new ponyfill.File([TEXT, await download(BINARY)], 'a.png', { type: 'a/b', lastModified: 42 }));
    same([file instanceof File, file.name, file.lastModified], [true, 'a.png', 42]);
    same(file.type, 'a/b');
    same((await received(() => load('POST', ECHO, { body: file }))).body, asUTF8(TEXT) + BINARY);
  });

  it('createObjectURL() gives native URLs, each revoked on its own', async () => {
    const blob = new ponyfill.Blob([TEXT]);
    const urls = [ponyfill.createObjectURL(blob), ponyfill.createObjectURL(blob)];
    ponyfill.revokeObjectURL(urls[0]);
    same(urls.map((url) => ponyfill.resolveObjectURL(url) === blob), [false, true]);
    same(await bytesAt(urls[1]), asUTF8(TEXT));
  });

  it('both name the way round for binary bytes', async () => {
    const blob = new ponyfill.Blob([fromLatin1(BINARY)]);
    await failsWith(() => ponyfill.toNative(blob), 'NotSupportedError', /file-api-polyfill\/polyfill/);
    await failsWith(() => ponyfill.createObjectURL(blob), 'NotSupportedError', /readAsDataURL\(\)/);
  });

  it('another target gets the classes, unless it would need the bridge', async () => {
    const [empty, other] = [{}, { Blob: class {}, fetch }];
    const uninstall = ponyfill.install({ target: empty });
    same([empty.Blob === ponyfill.Blob, empty.FileReader === ponyfill.FileReader], [true, true]);
    uninstall();
    await failsWith(() => ponyfill.install({ target: other }), 'TypeError', /before other polyfills/);
    same(Object.keys(other), ['Blob', 'fetch']);
  });

  it('an install can be undone', async () => {
    const uninstall = ponyfill.install();
    same(await (await (await fetch(urlOf('abc'))).blob()).text(), 'abc');
    uninstall();
    isSame(looks(), before);
    same(await read(await (await fetch(urlOf('abc'))).blob()), 'abc');
  });
}
