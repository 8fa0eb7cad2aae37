/* global jest */
const assert = require('node:assert/strict');
const api = require('file-api-polyfill');
const { controlledFile, selectFiles } = require('file-api-polyfill/testing');
const { assertBytes, awkwardName, binary, drain, itIf, read } = require('./helpers.cjs');

const server = process.env.ECHO_SERVER;

const itWith = (name, title, test) => itIf(name in globalThis, `this environment has no ${name}`, title, test);

describe('After the setup line, a File from an input', () => {
  let form, file;

  beforeEach(() => {
    document.body.innerHTML = '<form><input name="naïve" value="é"><input type="file" name="upload"></form>';
    form = document.querySelector('form');
    const input = form.querySelector('[type=file]');
    selectFiles(input, new File([binary], awkwardName, { type: 'a/b', lastModified: 42 }));
    [file] = input.files;
  });

  async function assertIsTheFile(copy) {
    assert.ok(copy instanceof File);
    assert.deepEqual([copy.name, copy.type], [awkwardName, 'a/b']);
    assertBytes(await read(FileReader, copy), binary);
  }

  const hex = Buffer.from(binary).toString('hex');
  /** The form as the server's own parser sees it. */
  const parsedForm = [['naïve', 'é'], ['upload', { name: awkwardName, type: 'a/b', hex }]];

  const forms = {
    'new FormData(form)': () => new FormData(form),
    'FormData.append': () => {
      const body = new FormData();
      body.append('naïve', 'é');
      body.append('upload', file);
      return body;
    },
  };

  function send(path, body, responseType) {
    return new Promise((resolve, reject) => {
      const request = new XMLHttpRequest();
      request.open('POST', server + path);
      request.responseType = responseType;
      request.onload = () => resolve(request.response);
      request.onerror = () => reject(new Error('The request failed.'));
      request.send(body);
    });
  }

  it('is ours, as is the FileReader', () => {
    assert.equal(Object.getPrototypeOf(file), api.File.prototype);
    assert.equal(FileReader, api.FileReader);
  });

  it('goes to another input through toNative of a FileList', async () => {
    const input = form.querySelector('[type=file]');
    input.files = api.toNative(api.createFileList([new File([], 'empty'), file]));
    assert.deepEqual(Array.from(input.files, ({ name }) => name), ['empty', awkwardName]);
    await assertIsTheFile(input.files[1]);
  });

  it('goes through FileReader', async () => {
    await assertIsTheFile(file);
    assert.ok((await read(FileReader, file)) instanceof ArrayBuffer);
    assert.equal(await read(FileReader, file, 'DataURL'), `data:a/b;base64,${Buffer.from(binary).toString('base64')}`);
  });

  it('goes through stream()', async () => {
    assertBytes(await drain(file.stream()), binary);
  });

  it('goes through createObjectURL', async () => {
    const url = URL.createObjectURL(file);
    assert.match(url, /^blob:/);
    await assertIsTheFile(api.resolveObjectURL(url));
    URL.revokeObjectURL(url);
    assert.equal(api.resolveObjectURL(url), undefined);
  });

  itWith('fetch', 'is fetched from its blob URL', async () => {
    for (const blob of [file, Object.fromEntries(new FormData(form)).upload]) {
      const url = URL.createObjectURL(blob);
      const fetched = await (await fetch(url)).blob();
      assert.ok(fetched instanceof Blob);
      assert.equal(fetched.type, 'a/b');
      assertBytes(await fetched.bytes(), binary);
      URL.revokeObjectURL(url);
      await assert.rejects(fetch(url));
    }
  });

  itWith('structuredClone', 'goes through structuredClone', async () => {
    const clone = structuredClone({ files: [file], entries: Object.fromEntries(new FormData(form)) });
    for (const copy of [clone.files[0], clone.entries.upload]) {
      assert.notEqual(copy, file);
      assert.equal(copy.lastModified, 42);
      await assertIsTheFile(copy);
    }
  });

  itWith('fetch', 'is the body of a fetch, a Request and a Response', async () => {
    for (const body of [file, Object.fromEntries(new FormData(form)).upload]) {
      const init = { method: 'POST', body };
      const url = `${server}echo`;
      for (const message of [await fetch(url, init), await fetch(new Request(url, init)), new Response(body)]) {
        assert.equal(message.headers.get('content-type'), 'a/b');
        assertBytes(await message.arrayBuffer(), binary);
      }
    }
  });

  it('is the body of an XMLHttpRequest, and comes back as a Blob', async () => {
    const blob = await send('echo', file, 'blob');
    assert.ok(blob instanceof Blob);
    assertBytes(await read(FileReader, blob), binary);
  });

  for (const [name, makeBody] of Object.entries(forms)) {
    const post = () => ({ method: 'POST', body: makeBody() });

    itWith('fetch', `reaches a server through ${name} and fetch`, async () => {
      const url = `${server}parse`;
      for (const response of [await fetch(url, post()), await fetch(new Request(url, post()))]) {
        assert.deepEqual(JSON.parse(await response.text()), parsedForm);
      }
    });

    it(`reaches a server through ${name} and XMLHttpRequest`, async () => {
      assert.deepEqual(JSON.parse(await send('parse', makeBody(), 'text')), parsedForm);
    });

    itWith('fetch', `comes back from ${name} through formData()`, async () => {
      const url = `${server}echo`;
      for (const message of [await fetch(url, post()), new Request(url, post()), new Response(makeBody())]) {
        const parsed = await message.formData();
        assert.ok(parsed instanceof FormData);
        assert.deepEqual([...parsed.keys()], ['naïve', 'upload']);
        assert.equal(parsed.get('naïve'), 'é');
        await assertIsTheFile(parsed.get('upload'));
      }
    });
  }

  itWith('fetch', 'comes back from a form that the server encoded', async () => {
    const response = await fetch(`${server}re-encode`, { method: 'POST', body: new FormData(form) });
    await assertIsTheFile((await response.formData()).get('upload'));
  });
});

describe('After the setup line, a controlled file', () => {
  itWith('fetch', 'is uploaded while held, and refused once it fails', async () => {
    const file = controlledFile([binary], 'a.bin');
    const upload = () => fetch(`${server}echo`, { method: 'POST', body: file });
    assertBytes(await (await upload()).arrayBuffer(), binary);
    await file.fail('NotFound');
    await assert.rejects(upload(), { name: 'NotFoundError' });
    assert.throws(() => new FormData().append('upload', file), { name: 'NotFoundError' });
  });
});

describe('After the setup line, formData()', () => {
  const parse = (body, type = 'multipart/form-data; boundary="B"') =>
    new Response(body, { headers: { 'content-type': type } }).formData();
  const part = (headers, content) => `--B\r\n${headers}\r\n\r\n${content}\r\n`;

  itWith('fetch', 'keeps empty fields, empty files and an empty form', async () => {
    document.body.innerHTML = '<form><input name="text"><input type="file" name="upload"></form>';
    const parsed = await new Response(new FormData(document.querySelector('form'))).formData();
    assert.equal(parsed.get('text'), '');
    assert.deepEqual([parsed.get('upload').name, parsed.get('upload').size], ['', 0]);
    assert.deepEqual([...(await new Response(new FormData()).formData())], []);
  });

  itWith('fetch', 'takes a preamble, headers in any case, bare names and the boundary within a line', async () => {
    const file = part('content-disposition: form-data; filename="a; name=b"; name=upload', 'x--B\r\n--Bx');
    const parsed = await parse(`preamble\r\n${file}--B--`);
    const upload = parsed.get('upload');
    assert.deepEqual([upload.name, upload.type, await upload.text()], ['a; name=b', 'text/plain', 'x--B\r\n--Bx']);
  });

  itWith('fetch', 'rejects a malformed body', async () => {
    const field = part('Content-Disposition: form-data; name="a"', 'b');
    for (const body of ['', field, `${part('Content-Type: a/b', 'b')}--B--`, '--B\r\nno headers\r\n--B--']) {
      await assert.rejects(parse(body), { name: 'TypeError' });
    }
    await assert.rejects(parse(`${field}--B--`, 'multipart/form-data'), { name: 'TypeError' });
  });

  itWith('fetch', 'still parses a URL-encoded body', async () => {
    const parsed = await parse('a=b%20c', 'application/x-www-form-urlencoded');
    assert.deepEqual([parsed.get('a'), parsed instanceof FormData], ['b c', true]);
  });
});

describe('After the setup line, a Blob', () => {
  itWith('MessageChannel', 'goes through a port', async () => {
    const { port1, port2 } = new MessageChannel();
    port1.postMessage({ blob: new Blob([binary]) });
    const { data } = await new Promise((resolve) => (port2.onmessage = resolve));
    port1.close();
    assertBytes(await read(FileReader, data.blob), binary);
  });

  itIf(typeof jest === 'object', 'needs Jest', 'is still controlled after resetModules', async () => {
    jest.resetModules();
    assert.notEqual(require('file-api-polyfill').Blob, Blob);
    const file = require('file-api-polyfill/testing').controlledFile(['hello'], 'name');
    const seen = [];
    const reader = Object.assign(new FileReader(), { onprogress: ({ loaded }) => seen.push(loaded) });
    reader.readAsText(file);
    await file.deliver(2);
    assert.deepEqual([file instanceof File, seen], [true, [2]]);
  });
});

describe('After the setup line', () => require('./kit.cjs')({ window }, { isSetUp: true }));
