// The /testing entry in a real browser, as a bundler delivers it.
import * as api from 'file-api-polyfill';
import { controlledFile, dropFiles, selectFiles } from 'file-api-polyfill/testing';
import { equal, ok } from '../../../spec-tests/harness/assert.js';
import { record } from '../../../spec-tests/harness/reading.js';
import { checkFile, newFileInput, newFrame, NAME, sampleFile } from '../../support/cases/sample.js';
import { runSuite } from './in-scope.js';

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
  }

  it("selectFiles gives a frame's input that frame's File", async () => {
    const frame = await newFrame();
    const input = frame.document.body.appendChild(frame.document.createElement('input'));
    input.type = 'file';
    selectFiles(input, sampleFile(api));
    ok(input.files[0] instanceof frame.File);
    await checkFile(new File([input.files[0]], NAME, input.files[0]));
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

function defineForced(it) {
  it('a controlledFile stays controlled through an input and a drop', async () => {
    const input = newFileInput();
    const file = controlledFile(['abcdef'], 'slow.txt');
    const dropped = listen(input, ['drop'], ({ dataTransfer }) => dataTransfer.files[0]);
    selectFiles(input, file);
    dropFiles(input, file);
    equal([input.files[0], dropped], [file, [file]]);

    const { reader, log } = startReading(FileReader, input.files[0]);
    await file.deliver(2);
    await file.fail('NotFound');
    equal([reader.error.name, log], ['NotFoundError', ['loadstart 0', 'progress 2', 'error 2', 'loadend 2']]);
  });
}

runSuite(undefined, ({ it, force, choiceEvents }) => {
  const hostFile = sampleFile(self);
  api.install({ force });
  defineCommon(it, hostFile, choiceEvents);
  if (force) defineForced(it);
});
