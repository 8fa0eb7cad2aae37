import { next, same } from '../../gate/scenarios/tools.js';
import { fromLatin1, latin1, utf8 } from '../native/bytes.js';
import { device, resolveURL } from '../native/device.js';

// Bytes are written as strings of one character each.
export const BINARY = latin1(new Uint8Array(256).map((_, index) => 255 - index));
export const asUTF8 = (text) => latin1(utf8(text));

export const PHOTO = { uri: 'file:///photo.png', name: 'photo.png', type: 'image/png' };
export const PHOTO_BYTES = latin1(device.files[PHOTO.uri].body);

export const ECHO = `${device.origin}/echo`;

export const urlOf = (body, type = '') => `${device.origin}/bytes?type=${escape(type)}&body=${escape(body)}`;

export const binaryBlob = (type = 'image/png') => new Blob([fromLatin1(BINARY)], { type });

export function load(method, url, { body, responseType = '', headers = {} } = {}) {
  const request = new XMLHttpRequest();
  request.open(method, url);
  request.responseType = responseType;
  Object.keys(headers).forEach((name) => request.setRequestHeader(name, headers[name]));
  const loaded = next(request, 'load');
  request.send(body);
  return loaded.then(() => request.response);
}

/** A blob in the native store. */
export const download = (body, type) => load('GET', urlOf(body, type), { responseType: 'blob' });

/** The request that reached the server while `send` ran. */
export async function received(send) {
  device.requests.length = 0;
  await send();
  same(device.requests.length, 1);
  const [{ type, body }] = device.requests;
  return { type, body: body ? latin1(body) : '' };
}

/** Each part's name, file name, type and bytes. */
export function partsOf({ type, body }) {
  const [, boundary] = /^multipart\/[\w-]+; boundary=([^;]+)$/.exec(type);
  const pieces = `\r\n${body}`.split(`\r\n--${boundary}`);
  same([pieces.shift(), pieces.pop()], ['', '--\r\n']);
  return pieces.map((piece) => {
    const end = piece.indexOf('\r\n\r\n');
    const find = (pattern) => pattern.exec(piece.slice(0, end))?.[1] ?? null;
    return [find(/; name="(.*?)"/), find(/; filename="(.*?)"/), find(/\r\ncontent-type: (.*)/i), piece.slice(end + 4)];
  });
}

export function formOf(...entries) {
  const form = new FormData();
  entries.forEach((entry) => form.append(...entry));
  return form;
}

export async function openSocket() {
  const socket = new WebSocket(ECHO.replace('http', 'ws'));
  socket.binaryType = 'blob';
  await next(socket, 'open');
  device.messages.length = 0;
  return socket;
}

export const messages = () => device.messages.map((message) => (typeof message === 'string' ? { text: message } : latin1(message)));

/** A native blob that arrived over a socket. */
export async function socketBlob(body) {
  const socket = await openSocket();
  socket.send(fromLatin1(body));
  return (await next(socket, 'message')).data;
}

/** Lets the native side catch up. */
export const settle = () => new Promise((resolve) => setTimeout(resolve, 100));

/** What an Image would be given for `url`. */
export async function bytesAt(url) {
  await settle();
  return latin1(resolveURL(url));
}

export async function errorOf(step) {
  try {
    await step();
  } catch (error) {
    return error;
  }
  throw new Error('It did not fail.');
}

export async function failsWith(step, name, pattern) {
  const error = await errorOf(step);
  same([error.name, pattern.test(error.message) || error.message], [name, true]);
}
