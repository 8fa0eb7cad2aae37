// The main job, as a user's code does it: make a File, read it, upload it, and load it by a blob URL.
// It runs inside hosts that are broken on purpose, so it takes its own tools first and imports nothing.

const scope = typeof globalThis === 'object' ? globalThis : self;
const { setTimeout, clearTimeout, Promise } = scope;

// Long enough to pass the sizes at which the package hands text to a host's codecs.
const TEXT = 'h\xe9llo, \u20ac \ud83d\ude00 '.repeat(400);
const BINARY = `${unescape(encodeURIComponent(TEXT))}\0\x01\x7f`;
const WHOLE_TEXT = `${TEXT}\0\x01\x7f`;
const BASE64 = scope.btoa(BINARY);
const NAME = 'note.txt';
const TYPE = 'text/plain';

export const newFile = ({ File }) =>
  new File([TEXT, new Uint8Array([9, 0, 1, 127]).subarray(1)], NAME, { type: TYPE, lastModified: 42 });

class WrongResult extends Error {}

export function same(actual, expected) {
  const [got, wanted] = [JSON.stringify(actual), JSON.stringify(expected)];
  if (got !== wanted) throw new WrongResult(`Got ${String(got).slice(0, 80)}, not ${wanted.slice(0, 40)}`);
}

function binaryOf(bytes) {
  const view = typeof bytes.length === 'number' ? bytes : new Uint8Array(bytes);
  let text = '';
  for (let index = 0; index < view.length; index++) text += String.fromCharCode(view[index]);
  return text;
}

async function chunksOf(stream) {
  const chunks = [];
  const reader = stream.getReader();
  for (let step = await reader.read(); !step.done; step = await reader.read()) chunks.push(step.value);
  return chunks;
}

export const read = ({ FileReader }, format, ...args) => new Promise((resolve, reject) => {
  const reader = new FileReader();
  const events = [];
  reader.onloadstart = reader.onload = reader.onerror = ({ type }) => events.push(type);
  const onLoadEnd = () => {
    if (reader.error) reject(reader.error);
    else if (String(events) === 'loadstart,load') resolve(reader.result);
    else reject(new WrongResult(`Before loadend came [${events}]`));
  };
  // Cordova's reader has only the handlers.
  if (reader.addEventListener) reader.addEventListener('loadend', onLoadEnd);
  else reader.onloadend = onLoadEnd;
  reader[`readAs${format}`](...args);
});

const byFetch = async ({ origin }, body) => (await fetch(`${origin}/echo`, { method: 'POST', body })).arrayBuffer();

const byXHR = ({ origin }, body) => new Promise((resolve, reject) => {
  const request = new XMLHttpRequest();
  request.open('POST', `${origin}/echo`);
  request.responseType = 'arraybuffer';
  request.onload = () => resolve(request.response);
  request.onerror = () => reject(new Error('The request failed.'));
  request.send(body);
});

const asBody = (send) => async (api) => same(binaryOf(await send(api, api.forHost(newFile(api)))), BINARY);

const inForm = (send) => async (api) => {
  const form = new FormData();
  form.append('file', api.forHost(newFile(api)));
  const body = binaryOf(await send(api, form));
  const part = /filename="(.*)"\r\ncontent-type: (.*)\r\n\r\n([^]*)\r\n--/i.exec(body);
  same(part ? part.slice(1) : body.replace(/^.*\r\n/, ''), [NAME, TYPE, BINARY]);
};

const byURL = (storeOf) => async (api) => {
  const url = storeOf(api).createObjectURL(newFile(api));
  const response = await api.loadURL(url).catch((error) => {
    throw /fetch/i.test(error.message) ? new WrongResult('The URL does not load.') : error;
  });
  same(binaryOf(await response.arrayBuffer()), BINARY);
  storeOf(api).revokeObjectURL(url);
};

/** Each takes an `api`: the classes to use, and `hostFile`, a File that the host itself made. */
export const readingSteps = {
  'make a File'(api) {
    const { name, type, size, lastModified } = newFile(api);
    same([name, type, size, lastModified], [NAME, TYPE, BINARY.length, 42]);
  },
  'text()': async (api) => same(await newFile(api).text(), WHOLE_TEXT),
  'arrayBuffer()': async (api) => same(binaryOf(await newFile(api).arrayBuffer()), BINARY),
  'bytes() of a slice': async (api) => same(binaryOf(await newFile(api).slice(1, -1).bytes()), BINARY.slice(1, -1)),
  'stream()': async (api) => same((await chunksOf(newFile(api).stream())).map(binaryOf).join(''), BINARY),
  'textStream()': async (api) => same((await chunksOf(newFile(api).textStream())).join(''), WHOLE_TEXT),
  async 'a Blob of a File'(api) {
    const blob = new api.Blob([newFile(api), '.']);
    same(blob.size, BINARY.length + 1);
    same(await blob.text(), `${WHOLE_TEXT}.`);
  },
  'readAsText': async (api) => same(await read(api, 'Text', newFile(api)), WHOLE_TEXT),
  'readAsText in windows-1252': async (api) =>
    same(await read(api, 'Text', newFile(api).slice(0, 4), 'windows-1252'), 'h\xc3\xa9l'),
  'readAsArrayBuffer': async (api) => same(binaryOf(await read(api, 'ArrayBuffer', newFile(api))), BINARY),
  'readAsBinaryString': async (api) => same(await read(api, 'BinaryString', newFile(api)), BINARY),
  'readAsDataURL': async (api) => same(await read(api, 'DataURL', newFile(api)), `data:${TYPE};base64,${BASE64}`),
  "readAsText of the host's File": async (api) => same(await read(api, 'Text', api.hostFile), WHOLE_TEXT),
  'a second read at once is refused'(api) {
    const reader = new api.FileReader();
    reader.readAsText(newFile(api));
    try {
      reader.readAsText(newFile(api));
    } catch (error) {
      if (error.name === 'InvalidStateError') return reader.abort();
      throw error;
    }
    same('no error', 'InvalidStateError');
  },
};

export const syncSteps = {
  'FileReaderSync': (api) => same(new api.FileReaderSync().readAsText(newFile(api)), WHOLE_TEXT),
};

/** These also need `origin`, of server.js, and `forHost`, which readies a File for the host's APIs. */
export const fetchSteps = { 'upload by fetch': asBody(byFetch), 'upload in a form by fetch': inForm(byFetch) };
export const xhrSteps = { 'upload by XHR': asBody(byXHR), 'upload in a form by XHR': inForm(byXHR) };

/** These need `loadURL`, a `fetch`. */
export const exportedURLSteps = { 'createObjectURL': byURL((api) => api) };
export const globalURLSteps = { 'URL.createObjectURL': byURL(() => URL) };

/** 'right', or what went wrong: `{ wrong }`, `{ hung }` or `{ threw }`. `patience` is only there to end a hang. */
export function outcomeOf(step, patience = 20000) {
  return new Promise((resolve) => {
    const timer = setTimeout(() => resolve({ hung: 'It never finished.' }), patience);
    const describe = (error) =>
      (error instanceof WrongResult ? { wrong: error.message } : { threw: `${error?.name}: ${error?.message}` });
    new Promise((start) => start(step())).then(() => 'right', describe).then((outcome) => {
      clearTimeout(timer);
      resolve(outcome);
    });
  });
}

/** Runs `steps` side by side, and adds each outcome to `outcomes` under "PHASE: STEP". */
export function runSteps(outcomes, phase, steps, api) {
  return Promise.all(Object.keys(steps).map(async (title) => {
    outcomes[`${phase}: ${title}`] = await outcomeOf(() => steps[title](api), api.patience);
  }));
}

/** The global classes as they are now. */
export const globalClasses = () =>
  ({ Blob: scope.Blob, File: scope.File, FileReader: scope.FileReader, FileReaderSync: scope.FileReaderSync });
