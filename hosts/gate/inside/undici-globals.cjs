// What many projects put in setupFiles, to give Jest's jsdom a fetch.
const define = (values) => {
  for (const [name, value] of Object.entries(values)) {
    Object.defineProperty(globalThis, name, { value, writable: true, configurable: true });
  }
};

const { TextDecoder, TextEncoder } = require('node:util');
const { ReadableStream, TransformStream, WritableStream } = require('node:stream/web');
const { BroadcastChannel, MessagePort } = require('node:worker_threads');
const { clearImmediate, setImmediate } = require('node:timers');
const { performance } = require('node:perf_hooks');
define({ TextDecoder, TextEncoder, ReadableStream, TransformStream, WritableStream, BroadcastChannel, MessagePort });
define({ clearImmediate, setImmediate, performance });

const { Blob, File } = require('node:buffer');
const { fetch, FormData, Headers, Request, Response } = require('undici-6');
define({ Blob, File, fetch, FormData, Headers, Request, Response });
