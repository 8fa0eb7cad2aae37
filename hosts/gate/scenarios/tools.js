export const TEXT = 'héllo, wörld';
export const BYTES = unescape(encodeURIComponent(TEXT)).split('').map((unit) => unit.charCodeAt(0));
export const TYPE = 'text/plain';
export const NAME = 'note.txt';

export const newBlob = () => new Blob([TEXT], { type: TYPE });
export const newFile = () => new File([TEXT], NAME, { type: TYPE, lastModified: 42 });

/** Turns `{ title: run }` or `{ title: { early, run } }` into scenarios. */
export const table = (rows) =>
  Object.keys(rows).map((title) => (rows[title].run ? { title, ...rows[title] } : { title, run: rows[title] }));

/**
 * Tries each use with each kind of file. Not every pair works anywhere, so `parts` names the two things that must:
 * the use with some kind, and the kind with some use.
 */
export function cross(uses, kinds) {
  const scenarios = [];
  table(uses).forEach((use) => table(kinds).forEach((kind) => scenarios.push({
    title: `${use.title}: ${kind.title}`,
    parts: [use.title, kind.title],
    early: (host) => [use.early?.(host), kind.early?.(host)],
    run: async (host, [forUse, forKind]) => use.run(await kind.run(host, forKind), host, forUse),
  })));
  return scenarios;
}

export function same(actual, expected) {
  const [got, wanted] = [JSON.stringify(actual), JSON.stringify(expected)];
  if (got !== wanted) throw new Error(`Got ${got}, not ${wanted}`);
}

export async function fails(step, name) {
  let outcome = 'no error';
  try {
    await step();
  } catch (error) {
    outcome = error.name;
  }
  same(outcome, name);
}

export const bytesOf = (buffer) => Array.prototype.slice.call(new Uint8Array(buffer));

/** Library tests of the prototype chain, which `Symbol.hasInstance` does not answer. */
export const inherits = (value, Class) => Object.prototype.isPrototypeOf.call(Class.prototype, value);

export const next = (target, type, failure = 'error') => new Promise((resolve, reject) => {
  target.addEventListener(type, resolve, { once: true });
  target.addEventListener(failure, () => reject(target.error ?? new Error(`It fired ${failure}.`)), { once: true });
});

export const read = (blob, method = 'readAsText', reader = new FileReader()) => new Promise((resolve, reject) => {
  reader.onload = () => resolve(reader.result);
  reader.onerror = () => reject(reader.error);
  reader[method](blob);
});

/** By whichever means the environment has. */
export const textOf = (blob) => (typeof blob.text === 'function' ? blob.text() : read(blob));

export async function drain(stream) {
  const chunks = [];
  for (const reader = stream.getReader(); ;) {
    const { done, value } = await reader.read();
    if (done) return chunks;
    chunks.push(value);
  }
}

export const joined = (chunks) => [].concat(...chunks.map(bytesOf));

export const request = (method, url, body, responseType = '') => new Promise((resolve, reject) => {
  const xhr = new XMLHttpRequest();
  xhr.open(method, url);
  xhr.responseType = responseType;
  xhr.onload = () => resolve(xhr);
  xhr.onerror = () => reject(new Error('The request failed.'));
  xhr.send(body);
});

/** The /echo route answers with the request's body and type. */
export function echoURL({ origin }) {
  if (!origin) throw new Error('There is no server.');
  return `${origin}/echo`;
}

export const post = (host, body, send = fetch) => send(echoURL(host), { method: 'POST', body });

export function formWith(value, filename, Form = FormData) {
  const form = new Form();
  form.append('title', 'Notes');
  if (filename === undefined) form.append('file', value);
  else form.append('file', value, filename);
  return form;
}

/** Checks the encoded body of `formWith(...)`. */
export function isMultipart(body, filename) {
  const part = /name="file"; filename="(.*)"\r\ncontent-type: (.*)\r\n\r\n(.*)\r\n--/i.exec(body);
  same(part ? part.slice(1) : body, [filename, TYPE, TEXT]);
  same(/name="title"\r\n(.+\r\n)*\r\nNotes\r\n/.test(body), true);
}

export async function throughPort(message, { after }, transfer) {
  const { port1, port2 } = new MessageChannel();
  after(() => [port1, port2].forEach((port) => port.close()));
  port1.postMessage(message, transfer);
  const arrival = next(port2, 'message', 'messageerror');
  port2.start();
  return (await arrival).data;
}

export function mount(html, { after }) {
  const holder = document.body.appendChild(document.createElement('div'));
  after(() => document.body.removeChild(holder));
  holder.innerHTML = html;
  return holder.firstChild;
}

/** Assigns to a property for the length of one scenario, as a stub does. */
export function stub({ after }, holder, name, value) {
  const [isOwn, saved] = [Object.prototype.hasOwnProperty.call(holder, name), holder[name]];
  after(() => (isOwn ? (holder[name] = saved) : delete holder[name]));
  holder[name] = value;
}

let frame;

/** The window of a blank frame of this origin. */
export function frameWindow() {
  frame ??= document.body.appendChild(document.createElement('iframe'));
  return frame.contentWindow;
}

/** `make`'s first result. It keeps a costly step, such as loading a library, to one for all scenarios. */
export function once(make) {
  let outcome;
  return (host) => {
    try {
      outcome ??= { value: make(host) };
    } catch (error) {
      outcome = { error };
    }
    if ('error' in outcome) throw outcome.error;
    return outcome.value;
  };
}
