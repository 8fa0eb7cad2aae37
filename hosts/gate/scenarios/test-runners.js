// Spies, mocks, matchers and fake timers, through `host.runner` and `host.expect`.
import { BYTES, formWith, NAME, newBlob, newFile, next, read, same, table, TEXT, textOf } from './tools.js';

function spyOn({ runner, after }, ...target) {
  const spy = runner.spyOn(...target);
  after(() => spy.mockRestore());
  return spy;
}

/** Starts a read under fake timers. */
function startRead({ runner, after }, options) {
  runner.useFakeTimers(options);
  after(() => runner.useRealTimers());
  const reader = new FileReader();
  const seen = [];
  reader.onload = () => seen.push(reader.result);
  reader.readAsText(newFile());
  return seen;
}

const finishedBy = (advance, options) => async (host) => {
  const seen = startRead(host, options);
  await advance(host.runner);
  same(seen, [TEXT]);
};

export const testRunners = table({
  'fake timers, a read and runAllTimers()': finishedBy((runner) => void runner.runAllTimers()),
  'fake timers, a read and runAllTimersAsync()': finishedBy((runner) => runner.runAllTimersAsync()),
  'fake timers, a read and advanceTimersByTime()': finishedBy((runner) => void runner.advanceTimersByTime(100)),
  'fake timers, a read and advanceTimersByTimeAsync()': finishedBy((runner) => runner.advanceTimersByTimeAsync(100)),
  async 'fake timers, a read of 3 MB and runAllTimersAsync()'({ runner, after }) {
    runner.useFakeTimers();
    after(() => runner.useRealTimers());
    const reader = new FileReader();
    reader.readAsArrayBuffer(new Blob([new Uint8Array(3e6)]));
    await runner.runAllTimersAsync();
    same(reader.result?.byteLength, 3e6);
  },
  'fake timers, a read that is done as runAllTimers() returns'(host) {
    const seen = startRead(host);
    host.runner.runAllTimers();
    same(seen, [TEXT]);
  },
  async 'fake timers, text()'({ runner, after }) {
    runner.useFakeTimers();
    after(() => runner.useRealTimers());
    const text = newFile().text();
    await runner.runAllTimersAsync();
    same(await text, TEXT);
  },
  async 'fake timers, none left after a read'(host) {
    const seen = startRead(host);
    await host.runner.runAllTimersAsync();
    same([seen, host.runner.getTimerCount()], [[TEXT], 0]);
  },
  "fake timers, a File's date"({ runner, after }) {
    runner.useFakeTimers({ now: 1000 });
    after(() => runner.useRealTimers());
    same(new File([], NAME).lastModified, 1000);
  },

  async 'a spy on fetch'(host) {
    const spy = spyOn(host, globalThis, 'fetch').mockResolvedValue('mocked');
    const body = formWith(newFile());
    same([await fetch('/upload', { body }), spy.mock.calls[0][1].body === body], ['mocked', true]);
  },
  async 'a spy on fetch that calls through'(host) {
    const spy = spyOn(host, globalThis, 'fetch');
    same([(await fetch(`${host.origin}/data.json`)).status, spy.mock.calls.length], [200, 1]);
  },
  'a spy on FormData#append'(host) {
    const [spy, file] = [spyOn(host, FormData.prototype, 'append'), newFile()];
    formWith(file);
    same([spy.mock.calls.length, spy.mock.calls[1][1] === file], [2, true]);
  },
  'a spy on XMLHttpRequest#send'(host) {
    const [spy, file] = [spyOn(host, XMLHttpRequest.prototype, 'send').mockImplementation(() => {}), newFile()];
    new XMLHttpRequest().send(file);
    same(spy.mock.calls[0][0] === file, true);
  },
  'a spy on URL.createObjectURL'(host) {
    spyOn(host, URL, 'createObjectURL').mockReturnValue('blob:mocked');
    same(URL.createObjectURL(newFile()), 'blob:mocked');
  },
  async 'a spy on FileReader#readAsText'(host) {
    const spy = spyOn(host, FileReader.prototype, 'readAsText');
    same([await read(newFile()), spy.mock.calls.length], [TEXT, 1]);
  },
  async 'a FileReader mocked to fail'(host) {
    spyOn(host, FileReader.prototype, 'readAsText').mockImplementation(function () {
      Promise.resolve().then(() => this.dispatchEvent(new ProgressEvent('error')));
    });
    const reader = new FileReader();
    reader.readAsText(newFile());
    same((await next(reader, 'error', 'load')).type, 'error');
  },
  "a spy on FileReader#result's getter"(host) {
    spyOn(host, FileReader.prototype, 'result', 'get').mockReturnValue('mocked');
    same(new FileReader().result, 'mocked');
  },
  "an assignment to a reader's result"() {
    same(Object.assign(new FileReader(), { result: 'mocked' }).result, 'mocked');
  },
  'a mocked FileReader class'(host) {
    spyOn(host, globalThis, 'FileReader').mockImplementation(function () {
      return { result: 'mocked' };
    });
    same(new FileReader().result, 'mocked');
  },
  "a spy on the Blob class sees only the test's calls"(host) {
    const Real = Blob;
    const spy = spyOn(host, globalThis, 'Blob').mockImplementation(function (...args) {
      return new Real(...args);
    });
    same([newBlob().slice(1).size, spy.mock.calls.length], [BYTES.length - 1, 1]);
  },
  "a spy on a File's size"(host) {
    const file = newFile();
    spyOn(host, file, 'size', 'get').mockReturnValue(1e9);
    same([file.size, Object.fromEntries(formWith(file)).file.size], [1e9, 1e9]);
  },
  "a spy on every Blob's size"(host) {
    spyOn(host, Blob.prototype, 'size', 'get').mockReturnValue(1e9);
    same(formWith(newBlob()).get('file').size, 1e9);
  },
  async "a spy on a File's slice()"(host) {
    const file = newFile();
    const spy = spyOn(host, file, 'slice');
    same([await textOf(file.slice(3, 6)), await textOf(file), spy.mock.calls.length], ['llo', TEXT, 1]);
  },
  "an assignment to a File's name": () => same(Object.assign(newFile(), { name: 'other.txt' }).name, 'other.txt'),

  'expect, toBeInstanceOf': ({ expect }) => expect(formWith(newBlob()).get('file')).toBeInstanceOf(File),
  'expect, any(File)': ({ expect }) =>
    expect(Object.fromEntries(formWith(newFile()))).toEqual({ title: 'Notes', file: expect.any(File) }),
  'expect, toEqual of a File and itself from a form'({ expect }) {
    const file = newFile();
    expect([...formWith(file).values()]).toEqual(['Notes', file]);
  },
  'expect, toEqual of like Files': ({ expect }) => expect(newFile()).toEqual(newFile()),
  'expect, toStrictEqual of like Files': ({ expect }) => expect(newFile()).toStrictEqual(newFile()),
  'expect, not.toEqual of unlike Files': ({ expect }) =>
    expect(newFile()).not.toEqual(new File(['other'], 'other.txt')),
  'expect, toMatchObject': ({ expect }) => expect(newFile()).toMatchObject({ name: NAME, size: BYTES.length }),
  'expect, objectContaining': ({ expect }) => expect(newFile()).toEqual(expect.objectContaining({ name: NAME })),
  'expect, toEqual of bytes': async ({ expect }) => expect(await newBlob().bytes()).toEqual(new Uint8Array(BYTES)),
  "expect, toEqual of a stream's chunk": async ({ expect }) =>
    expect((await newBlob().stream().getReader().read()).value).toEqual(new Uint8Array(BYTES)),
  'expect, toThrow(TypeError)': ({ expect }) => expect(() => new File()).toThrow(TypeError),
});
