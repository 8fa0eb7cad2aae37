// Libraries that handle files, through `host.load`.
import { commonKinds } from './kinds.js';
import { nodeKinds } from './node-modules.js';
import {
  cross, echoURL, formWith, isMultipart, mount, NAME, newFile, once, post, read, same, table, TEXT, textOf,
} from './tools.js';

const nameOf = (blob) => blob.name ?? 'blob';

/** whatwg-fetch also makes itself the global fetch where there is none. */
function loadPrivately({ loadAfresh }, name) {
  const absent = ['fetch', 'Request', 'Response'].filter((key) => !(key in globalThis));
  const library = loadAfresh(name);
  absent.forEach((key) => delete globalThis[key]);
  return library;
}

/** These libraries bind to the global classes as they load, so each is loaded before us and again after. */
function inBothOrders(label, load) {
  const [before, after] = [once(load), once(load)];
  return (rows) => {
    const scenarios = {};
    for (const [title, run] of Object.entries(rows)) {
      scenarios[`${label} loaded earlier, ${title}`] = { early: (host) => void before(host), run: bind(run, before) };
      scenarios[`${label} loaded later, ${title}`] = bind(run, after);
    }
    return scenarios;
  };
}

const bind = (run, load) => (...args) => run(load(args.find((value) => value?.origin)), ...args);

const fetchUses = {
  'as a body': async ({ Response }, blob) => same(await new Response(blob).text(), TEXT),
  'sent': async ({ fetch }, blob, host) => same(await (await post(host, blob, fetch)).text(), TEXT),
  async 'in a form'({ fetch, FormData: Form }, blob, host) {
    isMultipart(await (await post(host, formWith(blob, undefined, Form), fetch)).text(), nameOf(blob));
  },
  async 'in a form, renamed'({ fetch, FormData: Form }, blob, host) {
    isMultipart(await (await post(host, formWith(blob, 'renamed.txt', Form), fetch)).text(), 'renamed.txt');
  },
};

const fetchJobs = {
  'a JSON GET': async ({ fetch }, { origin }) =>
    same(await (await fetch(`${origin}/data.json`)).json(), { user: 'Zoë' }),
  async 'a download, read'({ fetch }, host) {
    const blob = await (await post(host, TEXT, fetch)).blob();
    same(await textOf(new Blob([blob])), TEXT);
  },
  'a download is a Blob': async ({ Response }) => same((await new Response('x').blob()) instanceof Blob, true),
  async 'a download, uploaded'({ fetch }, host) {
    same(await (await post(host, await (await post(host, TEXT, fetch)).blob(), fetch)).text(), TEXT);
  },
};

const undiciJobs = {
  ...fetchJobs,
  async 'a form, parsed'({ Response, FormData: Form }) {
    const entry = (await new Response(formWith(newFile(), undefined, Form)).formData()).get('file');
    same([entry.name, await textOf(entry)], [NAME, TEXT]);
  },
};

/**
 * Versions cannot always use the global dispatcher that they share, and undici 6's timeouts throw on jsdom's
 * timers.
 */
function withOwnAgent(undici) {
  const dispatcher = new undici.Agent({ pipelining: 0, connectTimeout: 0, headersTimeout: 0, bodyTimeout: 0 });
  return { ...undici, fetch: (url, init) => undici.fetch(url, { ...init, dispatcher }) };
}

const undicis = [
  inBothOrders('undici 6', (host) => withOwnAgent(loadPrivately(host, 'undici-6'))),
  inBothOrders('undici 7', (host) => withOwnAgent(loadPrivately(host, 'undici-node20'))),
  inBothOrders('bundled undici 7', (host) => withOwnAgent(loadPrivately(host, './undici.cjs'))),
];
const undici = (rows) => Object.assign({}, ...undicis.map((scenariosOf) => scenariosOf(rows)));
const whatwgFetch = inBothOrders('whatwg-fetch', (host) => loadPrivately(host, 'whatwg-fetch'));

const axiosUses = (adapter) => {
  const send = async (host, data) =>
    (await host.load('axios').post(echoURL(host), data, { adapter, proxy: false })).data;
  return {
    [`axios by ${adapter}, sent`]: async (blob, host) => same(await send(host, blob), TEXT),
    [`axios by ${adapter}, in a form`]: async (blob, host) =>
      isMultipart(await send(host, formWith(blob)), nameOf(blob)),
  };
};

/** Answers a POST with `resolve`'s response. The URL is the test server's, which has no such route. */
function mock(host, resolve) {
  const { setupServer, http } = host.load('msw');
  const url = `${host.origin}/mocked`;
  const server = setupServer(http.post(url, ({ request }) => resolve(request)));
  server.listen({ onUnhandledRequest: 'error' });
  host.after(() => server.close());
  return url;
}

const describeUpload = async (request) => {
  const file = (await request.formData()).get('file');
  return Response.json([file.name, await textOf(file)]);
};

const libraryUses = {
  ...undici(fetchUses),
  ...whatwgFetch(fetchUses),
  ...axiosUses('http'),
  ...axiosUses('xhr'),
  ...axiosUses('fetch'),
  async 'msw, a form by fetch'(blob, host) {
    const response = await fetch(mock(host, describeUpload), { method: 'POST', body: formWith(blob) });
    same(await response.json(), [nameOf(blob), TEXT]);
  },
  async 'msw, a mocked download'(blob, host) {
    const url = mock(host, () => new (host.load('msw').HttpResponse)(blob));
    same(await textOf(await (await fetch(url, { method: 'POST' })).blob()), TEXT);
  },
  async "in Vue's reactive state"(blob, host) {
    const state = host.load('@vue/reactivity').reactive({ files: [blob] });
    same(await textOf(state.files[0]), TEXT);
  },
};

const userOf = (host) => host.load('@testing-library/user-event').default.setup({ delay: null });
const inputOf = (host) => mount('<form><input type="file" name="file" accept=".txt"></form>', host).firstChild;

const libraryJobs = {
  ...undici(undiciJobs),
  ...whatwgFetch(fetchJobs),
  'axios, a JSON GET': async (host) =>
    same((await host.load('axios').get(`${host.origin}/data.json`, { proxy: false })).data, { user: 'Zoë' }),
  async 'axios, a download'(host) {
    const options = { adapter: ['xhr', 'fetch'], responseType: 'blob' };
    const { data } = await host.load('axios').post(echoURL(host), TEXT, options);
    same([data instanceof Blob, await textOf(data)], [true, TEXT]);
  },
  async 'axios, postForm'(host) {
    const fields = { title: 'Notes', file: newFile() };
    isMultipart((await host.load('axios').postForm(echoURL(host), fields, { adapter: ['xhr', 'fetch'] })).data, NAME);
  },
  async 'msw, JSON'(host) {
    const url = mock(host, async (request) => Response.json({ got: await request.json() }));
    same(await (await fetch(url, { method: 'POST', body: '1' })).json(), { got: 1 });
  },
  async 'msw, JSON by XMLHttpRequest'(host) {
    const url = mock(host, async (request) => Response.json({ got: await request.json() }));
    same((await host.load('axios').post(url, { a: 1 }, { adapter: 'xhr' })).data, { got: { a: 1 } });
  },
  async 'msw, a download by XMLHttpRequest'(host) {
    const url = mock(host, () => new Response(TEXT));
    same(await textOf((await host.load('axios').post(url, '', { adapter: 'xhr', responseType: 'blob' })).data), TEXT);
  },
  async 'Testing Library, user.upload'(host) {
    const [input, file] = [inputOf(host), newFile()];
    await userOf(host).upload(input, file);
    same([input.files.length, input.files[0] === file, input.files.item(0) === file], [1, true, true]);
    same([input.files instanceof FileList, await read(input.files[0])], [true, TEXT]);
  },
  async 'Testing Library, user.upload and then clearing'(host) {
    const input = inputOf(host);
    await userOf(host).upload(input, newFile());
    input.value = '';
    same(input.files.length, 0);
  },
  async 'Testing Library, copy and paste'(host) {
    const [user, field] = [userOf(host), mount('<input>', host)];
    await user.click(field);
    await navigator.clipboard.writeText(TEXT);
    await user.paste();
    same(field.value, TEXT);
  },
  async 'Testing Library, fireEvent.change'(host) {
    const input = inputOf(host);
    host.load('@testing-library/dom').fireEvent.change(input, { target: { files: [newFile()] } });
    same(await read(input.files[0]), TEXT);
  },
  'Testing Library, fireEvent.drop'(host) {
    const [zone, file, seen] = [mount('<div></div>', host), newFile(), []];
    zone.addEventListener('drop', (event) => seen.push(event.dataTransfer.files[0] === file));
    host.load('@testing-library/dom').fireEvent.drop(zone, { dataTransfer: { files: [file], types: ['Files'] } });
    same(seen, [true]);
  },
  'Testing Library, fireEvent.drop with a mocked DataTransfer'(host) {
    const [zone, files, seen] = [mount('<div></div>', host), [newFile()], []];
    const items = [{ kind: 'file', getAsFile: () => files[0] }];
    zone.addEventListener('drop', ({ dataTransfer: it }) => seen.push(it.files === files, it.items === items));
    host.load('@testing-library/dom').fireEvent.drop(zone, { dataTransfer: { files, items } });
    same(seen, [true, true]);
  },
  async "a FileReader in Vue's reactive state"(host) {
    const { reader } = host.load('@vue/reactivity').reactive({ reader: new FileReader() });
    same(await read(newFile(), 'readAsText', reader), TEXT);
  },
};

export const libraries = [...table(libraryJobs), ...cross(libraryUses, { ...commonKinds, ...nodeKinds })];
