// What each unusual host is asked beside the main job. Each entry is called for the exported classes and again for the
// global ones, and gives its checks by title. A check that is false does not apply.
//
// `api` has those classes; `native`, the host's true ones; `earlier`, the globals just before we loaded; and `ours`.
/* global cordova, Zone */
import { newFile, read, same } from '../../support/main-job.js';

const tagOf = (value) => Object.prototype.toString.call(value);
const kindsOf = (value, ...classes) => classes.map((Class) => value instanceof Class);

function chosenList(file) {
  const transfer = new DataTransfer();
  transfer.items.add(file);
  return transfer.files;
}

const withoutFile = ({ isGlobal, isLite, ours, hostFile, earlier, force }) => ({
  "the host's File is a File": isGlobal && !isLite && (() => same(kindsOf(hostFile, File, Blob), [true, true])),
  'a new File is a File': isGlobal && !isLite && (() => same(kindsOf(new File([], 'a'), File, Blob), [true, true])),
  'a Blob is no File': isGlobal && !isLite && (() => same(new Blob([]) instanceof File, false)),
  "the host's FileList is a FileList": isGlobal && (() => same(chosenList(hostFile) instanceof FileList, true)),
  'our FileList is a FileList': isGlobal && !isLite && (force || !earlier.FileList)
    && (() => same(ours.createFileList([hostFile]) instanceof FileList, true)),
  'an array is no FileList': isGlobal && (() => same([] instanceof FileList, false)),
});

const SVG = '<svg xmlns="http://www.w3.org/2000/svg" width="7" height="7"/>';

/** An image, since an installed `fetch` could load a URL that is dead to the rest of the browser. */
const showsImageOrThrows = (create) => async ({ Blob }) => {
  let src;
  try {
    src = create(new Blob([SVG], { type: 'image/svg+xml' }));
  } catch (error) {
    return same(/createObjectURL|Blob/.test(error.message) || error.message, true);
  }
  const image = Object.assign(new Image(), { src });
  same(await image.decode().then(() => image.width, () => 'a dead URL'), 7);
};

const withoutBlobURLs = ({ isGlobal, ours }) => ({
  'a blob URL works, or is refused': showsImageOrThrows((blob) => (isGlobal ? URL : ours).createObjectURL(blob)),
});

const DEVICE_TEXT = 'on the device';
const newDeviceFile = () => new File('a.txt', 'cdvfile://localhost/a.txt', 'text/plain', 42, DEVICE_TEXT.length);

const withCordova = ({ isGlobal, isLite, ours, earlier, native, hostFile }) => ({
  'toNative gives a true File': !isGlobal && !isLite && (() => {
    const file = ours.toNative(newFile(ours));
    same([tagOf(file), chosenList(file)[0].name], ['[object File]', 'note.txt']);
  }),
  "the plugin's constructor works": isGlobal && (() => {
    const file = newDeviceFile();
    same([file.localURL, file.slice(3).start], ['cdvfile://localhost/a.txt', 3]);
  }),
  "the plugin's files are Files": isGlobal && (() => {
    const PluginFile = cordova.require('cordova-plugin-file.File');
    same([new PluginFile('a.txt') instanceof File, ...kindsOf(newDeviceFile(), File, PluginFile)], [true, true, true]);
  }),
  "the plugin's files are read": isGlobal && (async () => {
    // This stands in for the plugin's native half.
    const readAsText = (succeed, _, [, , start, end]) => setTimeout(succeed, 0, DEVICE_TEXT.slice(start, end));
    const readAsArrayBuffer = (succeed, _, [, start, end]) =>
      setTimeout(succeed, 0, new TextEncoder().encode(DEVICE_TEXT.slice(start, end)).buffer);
    cordova.commandProxy.add('File', { readAsText, readAsArrayBuffer });
    same(await read(self, 'Text', newDeviceFile()), DEVICE_TEXT);
  }),
  'true Files are Files too': isGlobal && !isLite && earlier.File !== native.File && (() => {
    same([hostFile instanceof File, ...kindsOf(new File([], 'a'), File, native.File, Blob)], [true, true, true, true]);
  }),
});

export const checks = {
  'a service worker': ({ isGlobal }) => ({
    'it is one': () => same(tagOf(self), '[object ServiceWorkerGlobalScope]'),
    'what the standard withholds stays absent': isGlobal && (() => {
      same(['FileReaderSync' in self, 'createObjectURL' in URL, 'revokeObjectURL' in URL], [false, false, false]);
    }),
  }),

  "an extension's content script": ({ isLite }) => ({
    'it is one': () => same([typeof globalThis.browser.runtime.id, globalThis === window], ['string', false]),
    async "a Blob of TextEncoder's output"({ Blob }) {
      const bytes = new TextEncoder().encode('h\xe9');
      const blob = new Blob([bytes, bytes.buffer, new DataView(bytes.buffer, 1)]);
      same([blob.size, await blob.text()], [8, 'h\xe9h\xe9\xe9']);
    },
    'a stream of several chunks': !isLite && (async ({ Blob }) => {
      const reader = new Blob([new Uint8Array(5e6).fill(7)]).stream().getReader();
      let size = 0;
      for (let step = await reader.read(); !step.done; step = await reader.read()) {
        same([step.value[0], step.value[step.value.length - 1]], [7, 7]);
        size += step.value.length;
      }
      same(size, 5e6);
    }),
    'a stream that the lite builds cannot make is refused': isLite && (async ({ Blob }) => {
      const outcome = await (async () => new Blob(['a']).textStream().getReader().read())().catch((error) => error);
      same(/ReadableStream.*lite/.test(outcome.message) || outcome.value === 'a' || String(outcome), true);
    }),
  }),

  'a Cordova app': withCordova,
  'a Cordova app that loads us first': withCordova,

  'a page with zone.js': () => ({
    async "a read's tasks stay out of an earlier read's zone"(api) {
      let tasks = 0;
      const onInvokeTask = (delegate, _, ...rest) => (tasks++, delegate.invokeTask(...rest));
      await Zone.root.fork({ name: 'first', onInvokeTask }).run(() => read(api, 'Text', newFile(api)));
      await new Promise((resolve) => Zone.root.run(() => setTimeout(resolve, 20)));
      tasks = 0;
      const large = new api.Blob([new Uint8Array(20e6)]);
      same((await Zone.root.run(() => read(api, 'ArrayBuffer', large))).byteLength, 20e6);
      same(tasks, 0);
    },
    async 'a listener runs in the zone that added it'(api) {
      const reader = new api.FileReader();
      const heard = new Promise((resolve) => {
        Zone.root.fork({ name: 'mine' }).run(() => reader.addEventListener('load', () => resolve(Zone.current.name)));
      });
      reader.readAsText(newFile(api));
      same(await heard, 'mine');
    },
  }),

  "Next.js's edge runtime": () => ({
    'it is one, and its MessageChannel throws'() {
      let outcome;
      try {
        outcome = new MessageChannel();
      } catch (error) {
        outcome = /Edge Runtime/.test(error.message);
      }
      same(outcome, true);
    },
  }),

  'a page with no File or FileList': withoutFile,
  'a page whose File cannot be constructed': withoutFile,
  'a page with no Blob': withoutBlobURLs,
  'a page with no createObjectURL': withoutBlobURLs,

  'a page that undoes its install': ({ isGlobal, ours }) => ({
    'a slice of a blob made under force is its bytes in a Response, or an error': isGlobal && (async () => {
      const undo = ours.install({ force: true });
      const [blob, file] = [new Blob(['abcd']), new File(['abcd'], 'a')];
      undo();
      for (const part of [() => blob.slice(1, 3), () => file.slice(1).slice(0, 2)]) {
        const outcome = await (async () => new Response(part()).text())().catch((error) => error);
        same(outcome instanceof TypeError && /toNative/.test(outcome.message) ? 'bc' : outcome, 'bc');
      }
    }),
  }),
};

/** The steps of the main job that are not ours to pass in a place, as a pattern of their titles. */
export const omissions = {
  // The plugin's reader stays the global one, and refuses a second read with an error of its own kind.
  'a Cordova app': ({ isGlobal, FileReader, earlier }) =>
    (isGlobal && FileReader === earlier.FileReader ? /second read/ : undefined),
  // The plugin has replaced the global File and FileReader since.
  'a Cordova app that loads us first': ({ isGlobal }) => (isGlobal ? /./ : undefined),
  // Nothing can be uploaded from there. The generated hosts check the error.
  'a page with no Blob': () => /^upload/,
  // The lite builds have only the host's streams, which cannot call a content script. The check above has the error.
  "an extension's content script": ({ isLite, isGlobal }) =>
    (isLite ? (isGlobal ? /^textStream/ : /stream/i) : undefined),
};
