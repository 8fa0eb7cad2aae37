// The kinds of file that programs hold. Each has TEXT and TYPE.
import { BYTES, echoURL, formWith, frameWindow, NAME, newBlob, newFile, request, TEXT, TYPE } from './tools.js';

const options = { type: TYPE };

const extend = (Base) => class Upload extends Base {
  constructor() {
    super([TEXT], NAME, options);
    this.progress = 0;
  }
};

/** Members that give the bytes only later, as a file on a disk or a network does. */
const lazyMembers = () => Object.getOwnPropertyDescriptors({
  get size() {
    return BYTES.length;
  },
  stream: () => new ReadableStream({
    async pull(controller) {
      controller.enqueue(new Uint8Array(await BYTES));
      controller.close();
    },
  }),
  arrayBuffer: async () => new Uint8Array(BYTES).buffer,
  text: async () => TEXT,
  slice: (...range) => newBlob().slice(...range),
});

function extendLazily(Base) {
  class LazyFile extends Base {}
  Object.defineProperties(LazyFile.prototype, lazyMembers());
  return LazyFile;
}

/** Wraps what it hands out too, as a reactive store does. */
const deepProxy = (object) => new Proxy(object, {
  get(target, key, receiver) {
    const value = Reflect.get(target, key, receiver);
    return typeof value === 'object' && value !== null ? deepProxy(value) : value;
  },
});

const boundProxy = (object) => new Proxy(object, {
  get: (target, key) =>
    (typeof target[key] === 'function' && key !== 'constructor' ? target[key].bind(target) : target[key]),
});

export const commonKinds = {
  'a Blob': newBlob,
  'a File': newFile,
  'a File made earlier': { early: newFile, run: (_, file) => file },
  "a response's Blob": () => new Response(TEXT, { headers: { 'content-type': TYPE } }).blob(),
  'a subclass with its own stream()': () => new (extendLazily(File))([], NAME, options),
  "a third party's lazy File": () =>
    Object.defineProperties({ name: NAME, type: TYPE, lastModified: 42, [Symbol.toStringTag]: 'File' }, lazyMembers()),
};

export const kinds = {
  ...commonKinds,
  'a slice': () => new Blob([`<${TEXT}>`]).slice(1, -1, TYPE),
  'a Blob of mixed parts': () => new Blob([new Blob([TEXT.slice(0, 2)]), new Uint8Array(BYTES.slice(3))], options),
  'a Blob of a class taken earlier': { early: () => Blob, run: (_, Earlier) => new Earlier([TEXT], options) },
  'a subclass of File': () => new (extend(File))(),
  'a subclass declared earlier': { early: () => extend(File), run: (_, Upload) => new Upload() },
  'an earlier subclass with its own stream()': {
    early: () => extendLazily(File),
    run: (_, LazyFile) => new LazyFile([], NAME, options),
  },
  'a File behind a Proxy': () => new Proxy(newFile(), {}),
  'a File behind a Proxy that binds methods': () => boundProxy(newFile()),
  'a frozen File': () => Object.freeze(newFile()),
  "an XMLHttpRequest's Blob": async (host) => (await request('POST', echoURL(host), newBlob(), 'blob')).response,
  "a form's entry": () => formWith(newBlob(), NAME).get('file'),
  'a cloned File': () => structuredClone(newFile()),
  "a frame's File": () => new (frameWindow().File)([TEXT], NAME, options),
};

/** Node aborts when it is handed one of these, with us or without, so they are only read. */
export const readOnlyKinds = { 'a File behind a deep Proxy': () => deepProxy(newFile()) };
