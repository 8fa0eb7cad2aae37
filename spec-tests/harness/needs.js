// What a case may ask for beyond ES5 and what a compiler can lower to it. Each entry says what it is, and whether this
// run has it.

const hasGlobal = (name) => typeof globalThis[name] !== 'undefined';
const globalNamed = (name) => [name, () => hasGlobal(name)];

function canTransfer() {
  try {
    const [{ port1 }, buffer] = [new MessageChannel(), new ArrayBuffer(1)];
    port1.postMessage(null, [buffer]);
    port1.close();
    return buffer.byteLength === 0;
  } catch {
    return false;
  }
}

function canMakeTargets(EventTarget) {
  try {
    return Boolean(new EventTarget());
  } catch {
    return false;
  }
}

function canMakeExceptions() {
  try {
    return Boolean(new DOMException());
  } catch {
    return false;
  }
}

function keepsCurrentTarget({ events: { EventTarget, Event } }) {
  if (!canMakeTargets(EventTarget)) return true;
  const target = new EventTarget();
  let seen;
  for (let count = 0; count < 2; count++) target.addEventListener('probe', (event) => (seen = event.currentTarget));
  target.dispatchEvent(new Event('probe'));
  return seen === target;
}

function clearsCurrentTarget({ events: { EventTarget, Event } }) {
  if (!canMakeTargets(EventTarget)) return true;
  const [target, event] = [new EventTarget(), new Event('probe')];
  target.dispatchEvent(event);
  return event.currentTarget === null;
}

function leavesHandlersAlone({ events: { EventTarget, Event } }) {
  if (!canMakeTargets(EventTarget)) return false;
  const target = new EventTarget();
  let isCalled = false;
  target.onprobe = () => void (isCalled = true);
  target.dispatchEvent(new Event('probe'));
  return !isCalled;
}

const needs = {
  currentTarget: ["an EventTarget that keeps currentTarget past the first listener, unlike Node's", keepsCurrentTarget],
  clearedTarget: ["an EventTarget that clears currentTarget afterwards, unlike Chromium 72's", clearsCurrentTarget],
  EventTarget: ["an EventTarget that can be made, and does not call on… properties itself", leavesHandlersAlone],
  strictProgressEvent: [
    "a ProgressEvent that follows Web IDL, unlike Deno's own",
    ({ native }) => native || !hasGlobal('Deno'),
  ],
  polyfill: ["file-api-polyfill's own extensions", ({ native }) => !native],
  choice: ["file-api-polyfill's choice where the standard leaves one open", ({ native }) => !native],
  disputed: ['a rule of the draft that Chromium, Firefox and WebKit all break', ({ native }) => !native],
  entriesAPI: ['the Entries API, which is another standard', ({ native }) => !native],
  Blob: ['a Blob', ({ api }) => api.Blob],
  File: ['a File', ({ api }) => api.File],
  ProgressEvent: ['a ProgressEvent', ({ api }) => api.ProgressEvent],
  createFileList: ['a way to make a FileList', ({ api }) => api.createFileList],
  realm: ['a second realm', ({ host }) => host.evaluateInNewRealm],
  reporting: ['a way to catch reported exceptions', ({ host }) => host.collectReportedErrors],
  timers: ['timers', () => hasGlobal('setTimeout')],
  detach: [
    'a way to detach a buffer',
    () => ArrayBuffer.prototype.transfer || hasGlobal('structuredClone') || canTransfer(),
  ],
  functionNames: [
    'functions that can be renamed',
    () => Object.getOwnPropertyDescriptor(hasGlobal, 'length').configurable,
  ],
  lockedPrototype: [
    "a way to lock a function's prototype",
    () => !Object.getOwnPropertyDescriptor(class { method() {} }, 'prototype').writable,
  ],
  jobs: ['promise jobs that run ahead of tasks', () => hasGlobal('Promise') || hasGlobal('MutationObserver')],
  bufferGetters: ['buffers whose measures can be overridden', () => 'byteLength' in ArrayBuffer.prototype],
  resizable: ['resizable buffers', () => ArrayBuffer.prototype.resize],
  BigInt: globalNamed('BigInt'),
  BigInt64Array: globalNamed('BigInt64Array'),
  DOMException: ['a DOMException that can be made', canMakeExceptions],
  Float16Array: globalNamed('Float16Array'),
  Float64Array: globalNamed('Float64Array'),
  Promise: globalNamed('Promise'),
  Proxy: globalNamed('Proxy'),
  ReadableStream: globalNamed('ReadableStream'),
  Response: globalNamed('Response'),
  SharedArrayBuffer: globalNamed('SharedArrayBuffer'),
  Symbol: globalNamed('Symbol'),
  TransformStream: globalNamed('TransformStream'),
  Uint8ClampedArray: globalNamed('Uint8ClampedArray'),
  WeakMap: globalNamed('WeakMap'),
  WritableStream: globalNamed('WritableStream'),
  asyncIterator: ['Symbol.asyncIterator', () => Symbol.asyncIterator],
};

/** What the first of `names` that this run lacks is, or undefined. */
export function unmetNeed(names, run) {
  return names.map((name) => needs[name]).find(([, isMet]) => !isMet(run))?.[0];
}
