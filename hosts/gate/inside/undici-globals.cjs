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
const { Agent, fetch, FormData, Headers, Request, Response, setGlobalDispatcher } = require('undici-6');
// Its timeouts throw on jsdom's timers, at random.
setGlobalDispatcher(new Agent({ pipelining: 0, connectTimeout: 0, headersTimeout: 0, bodyTimeout: 0 }));
define({ Blob, File, fetch, FormData, Headers, Request, Response });
