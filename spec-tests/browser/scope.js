// Runs in a frame or a worker: declares the cases that its `suite` parameter names, and runs each when the page asks.
import { createRunner, runCase } from '../harness/runner.js';
import { defineCases } from '../index.js';
import { defineProperties } from '../properties/index.js';
import { host } from './host.js';
import { defineMainJob } from './main-job.js';

function createFileList(files) {
  const transfer = new DataTransfer();
  files.forEach((file) => transfer.items.add(file));
  return transfer.files;
}

function nativeClasses() {
  const { Blob, File, FileList, FileReader, FileReaderSync, ProgressEvent, DataTransfer } = self;
  // `document` tells the cases that this is a window, which should have no FileReaderSync.
  const classes = { Blob, File, FileList, FileReader, FileReaderSync, ProgressEvent, document: self.document };
  return DataTransfer ? { ...classes, createFileList } : classes;
}

const { describe, it, cases } = createRunner();
const suites = {
  native: () => defineCases({ describe, it, host, api: nativeClasses(), native: true }),
  polyfill() {
    self.importScripts('/base/dist/polyfill.min.js');
    defineCases({ describe, it, host, api: self.FileAPIPolyfill });
    defineProperties({ describe, it, api: self.FileAPIPolyfill, ...self.PROPERTY_OPTIONS });
  },
  'main-job': () => defineMainJob({ it }),
};
suites[new URLSearchParams(location.search).get('suite')]();

const { port1, port2 } = new MessageChannel();
port1.onmessage = async ({ data: index }) => port1.postMessage({ index, ...(await runCase(cases[index])) });
const list = cases.map(({ title, body }) => ({ title, skipped: !body }));
(self.parent || self).postMessage(list, { transfer: [port2] });
