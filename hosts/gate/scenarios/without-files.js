// Code that has nothing to do with files, but goes through the APIs that carry them.
import { bytesOf, echoURL, fails, frameWindow, next, post, request, same, table, throughPort } from './tools.js';

const JSON_TEXT = '{"user":"Zoë"}';

function counted() {
  const counter = { count: 0 };
  counter.message = {
    get value() {
      return ++counter.count;
    },
  };
  return counter;
}

/** The global's own and its classes' functions, as feature tests and wrappers see them. */
const looksOf = (holder, name) => {
  let owner = holder;
  while (!Object.getOwnPropertyDescriptor(owner, name)) owner = Object.getPrototypeOf(owner);
  const { enumerable, configurable } = Object.getOwnPropertyDescriptor(owner, name);
  return [holder[name].name, holder[name].length, enumerable, configurable];
};
const keepsLooks = (holder, name) => ({
  early: () => looksOf(holder(), name),
  run: (_, looks) => same(looksOf(holder(), name), looks),
});

export const withoutFiles = table({
  'a JSON GET': async ({ origin }) => same(await (await fetch(`${origin}/data.json`)).json(), { user: 'Zoë' }),
  'a JSON POST': async (host) => same(await (await post(host, JSON_TEXT)).json(), { user: 'Zoë' }),
  'a binary POST': async (host) =>
    same(bytesOf(await (await post(host, new Uint8Array([0, 255, 128]))).arrayBuffer()), [0, 255, 128]),
  'a POST of URLSearchParams': async (host) => same(await (await post(host, new URLSearchParams('a=1'))).text(), 'a=1'),
  'a 404': async ({ origin }) => same((await fetch(`${origin}/missing`)).status, 404),
  'fetch of a Request': async (host) =>
    same(await (await fetch(new Request(echoURL(host), { method: 'POST', body: 'x' }))).text(), 'x'),
  'fetch of a URL object': async ({ origin }) => same((await fetch(new URL('/data.json', origin))).status, 200),
  'fetch of a data: URL': async () => same(await (await fetch('data:,hello')).text(), 'hello'),
  'fetch with inherited options': async (host) =>
    same(await (await fetch(echoURL(host), Object.create({ method: 'POST', body: 'x' }))).text(), 'x'),
  'fetch with frozen options': async (host) =>
    same(await (await fetch(echoURL(host), Object.freeze({ method: 'POST', body: 'x' }))).text(), 'x'),
  'fetch rejects a bad URL, and does not throw': () =>
    fetch('http://').then(() => same('a response', 'an error'), () => {}),
  async 'an aborted fetch'(host) {
    const controller = new AbortController();
    controller.abort();
    await fails(() => fetch(echoURL(host), { signal: controller.signal }), 'AbortError');
  },
  'a fetched Response is a Response': async (host) => same((await post(host, 'x')) instanceof Response, true),
  "a fetched Response's constructor": async (host) => same((await post(host, 'x')).constructor === Response, true),
  'Response.json()': async () => same(await Response.json({ a: 1 }).json(), { a: 1 }),
  'an empty Response': async () => same(await new Response().text(), ''),
  'a Response with a status and no body': () => same(new Response(null, { status: 204 }).status, 204),
  async 'a subclass of Response'() {
    class Reply extends Response {}
    const reply = new Reply('x', { status: 201 });
    same([reply instanceof Reply, new Response() instanceof Reply, await reply.text()], [true, false, 'x']);
  },
  'a subclass of Request': () => same(new (class extends Request {})('http://127.0.0.1/').method, 'GET'),
  'a Request of a class taken earlier': {
    early: () => Request,
    run: (_, Earlier) =>
      same([new Earlier('http://127.0.0.1/') instanceof Request,
        new Request('http://127.0.0.1/') instanceof Earlier], [true, true]),
  },
  async 'a Request with an AbortSignal'() {
    const controller = new AbortController();
    const { signal } = new Request('http://127.0.0.1/', { signal: controller.signal });
    controller.abort();
    same(signal.aborted, true);
  },
  async 'a used body is refused'() {
    const response = new Response('x');
    await response.text();
    await fails(() => response.formData(), 'TypeError');
  },
  'an XMLHttpRequest for JSON': async (host) =>
    same((await request('POST', echoURL(host), JSON_TEXT, 'json')).response, { user: 'Zoë' }),
  'an XMLHttpRequest with no body': async ({ origin }) =>
    same((await request('GET', `${origin}/data.json`)).status, 200),

  'a form of strings'() {
    const form = new FormData();
    form.append('a', 1);
    form.append('a', null);
    form.set('b', { toString: () => 'text' });
    same([Array.from(form), form.getAll('a'), form.get('c')],
      [[['a', '1'], ['a', 'null'], ['b', 'text']], ['1', 'null'], null]);
  },
  "a form's forEach"() {
    const [form, seen, self] = [new FormData(), [], {}];
    form.append('a', '1');
    form.forEach(function (value, key, owner) {
      seen.push(value, key, owner === form, this === self);
    }, self);
    same(seen, ['1', 'a', true, true]);
  },
  "a form's iterator is its entries()": () =>
    same(FormData.prototype[Symbol.iterator] === FormData.prototype.entries, true),
  'a form refuses a missing value': () => fails(() => new FormData().append('a'), 'TypeError'),
  'a form refuses a file name for a string': () => fails(() => new FormData().append('a', 'b', 'c.txt'), 'TypeError'),
  async 'a form of strings, sent'(host) {
    const form = new FormData();
    form.append('a', 'é');
    const response = await post(host, form);
    same(/^multipart\/form-data; ?boundary=/.test(response.headers.get('content-type')), true);
    same(/\r\n\r\né\r\n/.test(await response.text()), true);
  },
  async 'a URL-encoded body, parsed'() {
    const headers = { 'content-type': 'application/x-www-form-urlencoded' };
    same(Array.from(await new Response('a=1&b=%C3%A9', { headers }).formData()), [['a', '1'], ['b', 'é']]);
  },

  'a clone of plain data'() {
    // eslint-disable-next-line no-sparse-arrays
    const data = { list: [1, , 3], map: new Map([[1, new Set('a')]]), date: new Date(5), pattern: /a/g };
    data.self = data;
    const { list, map, date, pattern, self } = structuredClone(data);
    same([1 in list, map.get(1).has('a'), +date, pattern.flags, self.self === self], [false, true, 5, 'g', true]);
  },
  'a clone of an Error'() {
    const { name, message, cause } = structuredClone(new RangeError('far', { cause: 7 }));
    same([name, message, cause], ['RangeError', 'far', 7]);
  },
  'a clone with a transfer'() {
    const buffer = new ArrayBuffer(4);
    same([structuredClone({ buffer }, { transfer: [buffer] }).buffer.byteLength, buffer.byteLength], [4, 0]);
  },
  'a clone refuses a function': () => fails(() => structuredClone({ method() {} }), 'DataCloneError'),
  'a clone refuses a Proxy': () => fails(() => structuredClone(new Proxy({}, {})), 'DataCloneError'),
  'a clone needs an argument': () => fails(() => structuredClone(), 'TypeError'),
  "a clone runs a getter once"() {
    const counter = counted();
    same([structuredClone(counter.message).value, counter.count], [1, 1]);
  },
  async "a message runs a getter once"(host) {
    const counter = counted();
    same([(await throughPort(counter.message, host)).value, counter.count], [1, 1]);
  },
  async 'a message with a transfer'(host) {
    const buffer = new ArrayBuffer(4);
    same([(await throughPort({ buffer }, host, [buffer])).buffer.byteLength, buffer.byteLength], [4, 0]);
  },
  'a port is a MessagePort'({ after }) {
    const { port1 } = new MessageChannel();
    after(() => port1.close());
    same(port1 instanceof MessagePort, true);
  },
  async 'a message to this window'() {
    const arrival = next(window, 'message');
    window.postMessage('hello', '*');
    same((await arrival).data, 'hello');
  },
  async "a frame's message has the frame as its source"() {
    new (frameWindow().Function)('parent.postMessage("hello", "*")')();
    same((await next(window, 'message')).source === frameWindow(), true);
  },
  'history.pushState'({ after }) {
    after(() => history.replaceState(null, ''));
    history.pushState({ page: 2 }, '');
    same(history.state, { page: 2 });
  },
  'new URL()': () => same(new URL('../b?c=1', 'http://127.0.0.1/a/').href, 'http://127.0.0.1/b?c=1'),
  'revoking an unknown URL': () => same(URL.revokeObjectURL('blob:unknown'), undefined),
  'a blob URL for a string is refused': () => fails(() => URL.createObjectURL('text'), 'TypeError'),
  'a ProgressEvent on an element'() {
    const [element, seen] = [document.createElement('p'), []];
    element.addEventListener('progress', (event) => seen.push(event.loaded, event instanceof Event));
    element.dispatchEvent(new ProgressEvent('progress', { loaded: 3 }));
    same(seen, [3, true]);
  },

  'the looks of fetch': keepsLooks(() => globalThis, 'fetch'),
  'the looks of structuredClone': keepsLooks(() => globalThis, 'structuredClone'),
  'the looks of FormData#append': keepsLooks(() => FormData.prototype, 'append'),
  'the looks of XMLHttpRequest#send': keepsLooks(() => XMLHttpRequest.prototype, 'send'),
  'fetch keeps its text': { early: () => String(fetch), run: (_, text) => same(String(fetch), text) },
  'fetch still reads as native code': () => same(/\[native code]/.test(Function.prototype.toString.call(fetch)), true),
});
