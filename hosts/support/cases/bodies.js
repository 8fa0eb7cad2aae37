// The bridges that send a blob's bytes.
import { equal, equalBytes, ok, rejects } from '../../../spec-tests/harness/assert.js';
import { BYTES, checkBlob, checkBody, checkRange, eventOf, NAME, TYPE } from './sample.js';

function formOf(file) {
  const form = new FormData();
  form.append('file', file);
  form.append('renamed', file, 'other.bin');
  form.set('blob', file.slice(0, file.size, TYPE));
  form.append('text', 'plain');
  return form;
}

async function checkForm(form) {
  equal(form.get('text'), 'plain');
  for (const [key, name] of [['file', NAME], ['renamed', 'other.bin'], ['blob', 'blob']]) {
    const file = form.get(key);
    equal([file instanceof File, file.name, file.type], [true, name, TYPE], key);
    await checkBlob(file);
  }
}

export function defineBodies(it, { origin }) {
  const echo = `${origin}/echo`;
  const post = (body) => ({ method: 'POST', body });

  async function sendByXHR(body) {
    const request = new XMLHttpRequest();
    request.open('POST', echo);
    request.responseType = 'blob';
    request.send(body);
    await eventOf(request, 'load');
    return new Response(request.response, { headers: { 'content-type': request.getResponseHeader('content-type') } });
  }

  it('fetch', [], async (file) => checkBody(await fetch(echo, post(file))));

  it("fetch, of a Blob made of the host's", [], async (file) => {
    const head = await new Response(BYTES.slice(0, 100)).blob();
    await checkBody(await fetch(echo, post(new Blob([head, file.slice(100)], { type: TYPE }))));
  });

  it('Request', [], async (file) => {
    await checkBody(new Request(echo, post(file)));
    await checkBody(await fetch(new Request(echo, post(file))));
  });

  it('Response', [], (file) => checkBody(new Response(file)));

  it('blob() of a Response', [], async (file) => {
    const response = await fetch(echo, post(file));
    equal([response instanceof Response, response.constructor], [true, Response]);
    const blob = await response.blob();
    equal(blob instanceof File, false);
    await checkBlob(blob);
    const reader = new FileReader();
    reader.readAsArrayBuffer(blob);
    await eventOf(reader, 'load');
    equalBytes(new Uint8Array(reader.result), BYTES);
  });

  it('FormData entries', [], async (file) => {
    const form = formOf(file);
    await checkForm(form);
    await checkForm(new Map(form));
    equal([form.get('file'), form.getAll('file')], [file, [file]]);
  });

  it('FormData through fetch and formData()', [], async (file) => {
    await checkForm(await (await fetch(echo, post(formOf(file)))).formData());
  });

  it('FormData through Request and formData()', [], async (file) => {
    await checkForm(await new Request(echo, post(formOf(file))).formData());
  });

  it('XMLHttpRequest', ['XMLHttpRequest'], async (file) => {
    await checkBody(await sendByXHR(file));
    await checkForm(await (await sendByXHR(formOf(file))).formData());
  });

  it('sendBeacon', ['navigator.sendBeacon'], async (file) => {
    const box = `${origin}/box/${Math.random()}`;
    // A page's beacons hold 64 KiB at most, and this case runs twice.
    ok(navigator.sendBeacon(box, file.slice(0, 30000, 'text/plain')));
    equalBytes(new Uint8Array(await (await fetch(box)).arrayBuffer()), BYTES.subarray(0, 30000));
  });

  it('WebSocket', ['WebSocket'], async (file) => {
    const socket = new WebSocket(echo.replace('http', 'ws'));
    socket.binaryType = 'arraybuffer';
    try {
      await eventOf(socket, 'open');
      socket.send(file);
      equalBytes(new Uint8Array((await eventOf(socket, 'message')).data), BYTES);
    } finally {
      socket.close();
    }
  });

  it('createObjectURL and a Range request', [], checkRange);

  it('createObjectURL and fetch', [], async (file) => {
    const url = URL.createObjectURL(file);
    await checkBody(await fetch(url));
    URL.revokeObjectURL(url);
    // In a worker of Chromium 72, a fetch can overtake the revocation.
    const fetchUntilRefused = async () => {
      for (let turn = 0; turn < 200; turn++) await (await fetch(url)).arrayBuffer();
    };
    await rejects(fetchUntilRefused(), Error);
  });
}
