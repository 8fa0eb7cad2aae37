// The /testing entry in a real browser, as a bundler delivers it.
import * as api from 'file-api-polyfill';
import { controlledFile, createFolder, dropFiles, pasteFiles, selectFiles } from 'file-api-polyfill/testing';
import { equal, ok } from '../../../spec-tests/harness/assert.js';
import { record } from '../../../spec-tests/harness/reading.js';
import { checkFile, newFileInput, newFrame, NAME, sampleFile } from '../../support/cases/sample.js';
import { runSuite } from './in-scope.js';

const textOf = (file) => new Response(file).text();

function listen(target, types, describe) {
  const log = [];
  types.forEach((type) => target.addEventListener(type, (event) => log.push(describe(event))));
  return log;
}

function startReading(Reader, file) {
  const reader = new Reader();
  const log = record(reader, ({ type, loaded }) => `${type} ${loaded}`);
  reader.readAsText(file);
  return { reader, log };
}

/** Every file under `entry` by its full path, got as a page that takes dropped folders gets them. */
async function walk(entry, files = new Map()) {
  if (entry.isFile) return files.set(entry.fullPath, await new Promise((...settle) => entry.file(...settle)));
  const reader = entry.createReader();
  for (let batch; (batch = await new Promise((...settle) => reader.readEntries(...settle))).length > 0;) {
    for (const child of batch) await walk(child, files);
  }
  return files;
}

function defineCommon(it, hostFile, choiceEvents = ['input', 'change']) {
  for (const [kind, create] of [['our', () => sampleFile(api)], ["the host's", () => hostFile]]) {
    it(`selectFiles puts ${kind} File in the input and its form`, async () => {
      const input = newFileInput();
      const log = listen(input.form, ['input', 'change'], ({ type }) => [type, input.files.length]);
      equal(input.validity.valueMissing, true);
      selectFiles(input, create());
      equal([input.value, input.validity.valid], [`C:\\fakepath\\${NAME}`, true]);
      ok(input.files instanceof FileList);
      await checkFile(input.files[0]);
      await checkFile(new FormData(input.form).get('upload'));

      selectFiles(input, [create(), new File([], 'empty')]);
      selectFiles(input, []);
      equal(log, [].concat(...[1, 2, 0].map((count) => choiceEvents.map((type) => [type, count]))));
    });

    it(`dropFiles drops ${kind} File with real drag events`, async () => {
      const { form } = newFileInput();
      const events = listen(form, ['dragenter', 'dragover', 'drop'], (event) => event);
      dropFiles(form.firstChild, [create()]);
      equal(events.map((event) => event instanceof DragEvent && event.type), ['dragenter', 'dragover', 'drop']);
      const { files, items, types } = events[2].dataTransfer;
      ok(types.includes('Files'));
      await checkFile(files[0]);
      await checkFile(items[0].getAsFile());
    });

    it(`pasteFiles pastes ${kind} File with a real clipboard event`, async () => {
      const input = newFileInput();
      const events = listen(input.form, ['paste'], (event) => event);
      pasteFiles(input, create());
      equal(events.map((event) => event instanceof ClipboardEvent), [true]);
      const { clipboardData } = events[0];
      ok(clipboardData instanceof DataTransfer && clipboardData.types.includes('Files'));
      await checkFile(clipboardData.files[0]);
      await checkFile(clipboardData.items[0].getAsFile());
      input.files = clipboardData.files;
      await checkFile(new FormData(input.form).get('upload'));
    });

    const newFolder = () => createFolder('top', { [`inner/${NAME}`]: create(), 'note.txt': new File(['hi'], 'any') });

    it(`selectFiles chooses a folder that holds ${kind} File`, async () => {
      const input = newFileInput();
      input.setAttribute('webkitdirectory', '');
      selectFiles(input, newFolder());
      ok(input.files instanceof FileList);
      equal(Array.from(input.files, (file) => file.webkitRelativePath), [`top/inner/${NAME}`, 'top/note.txt']);
      await checkFile(input.files[0]);
      equal(await Promise.all(new FormData(input.form).getAll('upload').slice(1).map(textOf)), ['hi']);
    });

    it(`dropFiles drops a folder beside ${kind} File`, async () => {
      const input = newFileInput();
      const events = listen(input.form, ['drop'], (event) => event);
      dropFiles(input, [newFolder(), create()]);
      const { dataTransfer } = events[0];
      ok(events[0] instanceof DragEvent && dataTransfer instanceof DataTransfer);
      equal([dataTransfer.types, Array.from(dataTransfer.files, ({ name }) => name)], [['Files'], ['top', NAME]]);
      const files = new Map();
      for (const item of dataTransfer.items) await walk(item.webkitGetAsEntry(), files);
      equal(Array.from(files.keys()), [`/top/inner/${NAME}`, '/top/note.txt', `/${NAME}`]);
      await checkFile(files.get(`/top/inner/${NAME}`));
      await checkFile(files.get(`/${NAME}`));
      equal(await textOf(files.get('/top/note.txt')), 'hi');
    });
  }

  it("selectFiles gives a frame's input that frame's File", async () => {
    const frame = await newFrame();
    const input = frame.document.body.appendChild(frame.document.createElement('input'));
    input.type = 'file';
    selectFiles(input, sampleFile(api));
    ok(input.files[0] instanceof frame.File);
    await checkFile(new File([input.files[0]], NAME, input.files[0]));
  });

  it("a frame gets its own File for this window's, with what a test has faked", async () => {
    const frame = await newFrame();
    const input = frame.document.body.appendChild(frame.document.createElement('input'));
    input.type = 'file';
    const dropped = listen(input, ['drop'], ({ dataTransfer }) => dataTransfer.files[0]);
    const pasted = listen(input, ['paste'], ({ clipboardData }) => clipboardData.files[0]);
    [selectFiles, dropFiles, pasteFiles].forEach((give) => give(input, hostFile));
    for (const file of [input.files[0], dropped[0], pasted[0]]) {
      ok(file instanceof frame.File);
      await checkFile(new File([file], file.name, file));
    }
    selectFiles(input, Object.defineProperty(new File([], 'huge'), 'size', { value: 2 ** 40 }));
    equal([input.files[0] instanceof frame.File, input.files[0].size], [true, 2 ** 40]);
  });

  it('an input takes toNative of a FileList', async () => {
    const input = newFileInput();
    input.files = api.toNative(api.createFileList([sampleFile(api), hostFile]));
    const files = new FormData(input.form).getAll('upload');
    equal([input.files.length, files.length], [2, 2]);
    for (const file of [input.files[0], input.files[1], ...files]) await checkFile(file);
  });

  it("controlledFile drives the ponyfill's FileReader", async () => {
    const file = controlledFile(['abcdef'], 'slow.txt');
    const { reader, log } = startReading(api.FileReader, file);
    await file.deliver(2);
    equal(log, ['loadstart 0', 'progress 2']);
    await file.finish();
    equal([reader.result, log.slice(2)], ['abcdef', ['progress 6', 'load 6', 'loadend 6']]);
  });
}

function defineWarning(it, force, convertsLogged) {
  it(`a form that is given our File brings ${force ? 'no' : 'one'} warning, and printing it none`, () => {
    const { warn } = console;
    const warnings = [];
    console.warn = (message) => warnings.push(/toNative.*force/.test(message));
    try {
      const file = sampleFile(api);
      // WebKit's console converts each argument to a string, just as a form does.
      console.log(convertsLogged ? { file } : file);
      equal([file.toString(), Object.prototype.toString.call(file), warnings], ['[object File]', '[object File]', []]);
      const form = new FormData();
      for (const value of [api.toNative(file), file, file]) form.append('upload', value);
      equal(form.getAll('upload').map((value) => value === '[object File]'), [false, !force, !force]);
      equal(warnings, force ? [] : [true]);
    } finally {
      console.warn = warn;
    }
  });
}

function defineForced(it) {
  it('a controlledFile stays controlled through an input, a drop and a paste', async () => {
    const input = newFileInput();
    const file = controlledFile(['abcdef'], 'slow.txt');
    const dropped = listen(input, ['drop'], ({ dataTransfer }) => dataTransfer.files[0]);
    const pasted = listen(input, ['paste'], ({ clipboardData }) => clipboardData.files[0]);
    [selectFiles, dropFiles, pasteFiles].forEach((give) => give(input, file));
    equal([input.files[0], dropped, pasted], [file, [file], [file]]);

    const { reader, log } = startReading(FileReader, input.files[0]);
    await file.deliver(2);
    await file.fail('NotFound');
    equal([reader.error.name, log], ['NotFoundError', ['loadstart 0', 'progress 2', 'error 2', 'loadend 2']]);
  });
}

runSuite(undefined, ({ it, force, choiceEvents, convertsLogged }) => {
  const hostFile = sampleFile(self);
  api.install({ force });
  defineWarning(it, force, convertsLogged);
  defineCommon(it, hostFile, choiceEvents);
  if (force) defineForced(it);
});
