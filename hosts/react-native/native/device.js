// What the native modules of both platforms share: the way across from JavaScript, the blob store, and the world.
import { fromLatin1, utf8 } from './bytes.js';
import { setTimeout } from './event-loop.js';

/** What the cases may look at. */
export const device = {
  origin: 'http://127.0.0.1',
  store: new Map(),
  /** The count of stored bytes that have been handed to JavaScript, and of those, the count handed over as base64. */
  pulled: 0,
  pulledAsBase64: 0,
  /** Each request and WebSocket message that reached the server. */
  requests: [],
  messages: [],
  /** Exceptions that nothing caught, on either side. A native one would end a real app. */
  crashes: [],
  files: { 'file:///photo.png': { type: 'image/png', body: new Uint8Array([0x89, 0x50, 0x4e, 0x47, 0, 0xff]) } },
};

export const later = (task) => void setTimeout(task, 0);

export const emit = (name, body) => later(() => globalThis.__rctDeviceEventEmitter.emit(name, body));

/** A module whose methods get copies of their arguments at once, and run on another thread. */
export function nativeModule({ constants = {}, methods = {}, promised = {}, convertString = (text) => text }) {
  const copy = (value) => {
    if (typeof value === 'string') return convertString(value);
    if (Array.isArray(value)) return value.map(copy);
    if (typeof value !== 'object' || value === null) return value;
    const entries = Object.entries(value).filter(([, item]) => item !== undefined);
    return Object.fromEntries(entries.map(([key, item]) => [key, copy(item)]));
  };
  const module = { getConstants: () => constants, addListener() {}, removeListeners() {} };
  Object.keys(methods).forEach((name) => {
    module[name] = (...args) => {
      const copies = copy(args);
      later(() => methods[name](...copies));
    };
  });
  Object.keys(promised).forEach((name) => {
    module[name] = (...args) => {
      const copies = copy(args);
      return promising(() => promised[name](...copies));
    };
  });
  return module;
}

export const promising = (work) => new Promise((resolve, reject) => later(() => {
  try {
    resolve(work());
  } catch (error) {
    reject(error);
  }
}));

let blobCount = 0;

export function store(bytes) {
  const blobId = `native-${++blobCount}`;
  device.store.set(blobId, bytes);
  return { blobId, offset: 0, size: bytes.length };
}

export function resolve({ blobId, offset, size }) {
  const bytes = device.store.get(blobId);
  if (bytes && offset + size > bytes.length) throw new RangeError(`${offset} + ${size} is past the end of a blob.`);
  return bytes?.subarray(offset, offset + size);
}

export function resolveURL(url) {
  const [, blobId, offset, size] = /([^:/]+)\?offset=(\d+)&size=(\d+)(&|$)/.exec(url) ?? [];
  return resolve({ blobId, offset: Number(offset), size: Number(size) });
}

/** The server. /echo answers with the request's body and type, and /bytes with the `body` and `type` in its query. */
export function serve(request) {
  const [, origin, path, query = ''] = /^(https?:\/\/[^/]*)([^?]*)(?:\?(.*))?/.exec(request.url) ?? [];
  if (origin !== device.origin) throw new Error(`Failed to connect to ${request.url}`);
  device.requests.push(request);
  const parameter = (name) => unescape(new RegExp(`(?:^|&)${name}=([^&]*)`).exec(query)?.[1] ?? '');
  if (path === '/echo') return { status: 200, type: request.type, body: request.body ?? new Uint8Array() };
  if (path === '/bytes') return { status: 200, type: parameter('type'), body: fromLatin1(parameter('body')) };
  if (path === '/data.json') return { status: 200, body: utf8('{"user":"Zoë"}') };
  return { status: 404, body: new Uint8Array() };
}
