// Every way to hand a blob over. Each takes the blob, and gives the step that sends it. That resolves to the `hash`
// of what arrived, with its `name` and `type` if the way carries them.
import assert from 'node:assert/strict';
import { once } from 'node:events';
import { Worker } from 'node:worker_threads';
import axios from 'axios';
import { createObjectURL, toNative } from 'file-api-polyfill';
import { isBun, isNode20, origin, sha256 } from './setting.js';

// The newest of these need Node 22.
const load = (name, older = `${name}-node20`) => import(isNode20 ? older : name);
const { default: ky } = await load('ky');
const { default: got } = await load('got');
const { default: OpenAI } = await load('openai');
const { createClient } = await load('@supabase/supabase-js', 'supabase-node20');
const undici = await load('undici');

const openai = new OpenAI({ baseURL: origin, apiKey: 'dummy', maxRetries: 0 });
// Its realtime client, which is never used here, wants a WebSocket class.
const supabase = createClient(origin, 'dummy', { auth: { persistSession: false }, realtime: { transport: class {} } });

const post = async (body, send = fetch) => (await send(origin, { method: 'POST', body })).json();
const hashOf = async (body) => ({ hash: sha256(await body.arrayBuffer()) });

export function formOf(blob, { Form = FormData, method = 'append', name } = {}) {
  const form = new Form();
  form.append('before', 'text');
  form[method]('file', blob, ...(name ? [name] : []));
  return form;
}

const way = (prepare, send, traits) => ({
  ...traits,
  prepare(blob) {
    const prepared = prepare(blob);
    return () => send(prepared);
  },
});
const asItIs = (blob) => blob;
const inForm = (send, options) =>
  way((blob) => formOf(blob, options), send, { isForm: true, name: options?.name, isUndiciForm: !!options?.Form });

async function betweenBrackets(blob) {
  const bytes = new Uint8Array(await blob.arrayBuffer());
  assert.equal(String.fromCharCode(bytes[0], bytes.at(-1)), '<>');
  return { hash: sha256(bytes.subarray(1, -1)) };
}

async function throughPort(blob) {
  const { port1, port2 } = new MessageChannel();
  try {
    port1.postMessage({ blob });
    return await hashOf(await new Promise((resolve) => (port2.onmessage = ({ data }) => resolve(data.blob))));
  } finally {
    port1.close();
  }
}

const startWorker = (options) => new Worker(new URL('./hashing-worker.js', import.meta.url), options);

async function answerOf(worker) {
  const [{ hash, error }] = await once(worker, 'message');
  assert.equal(error, undefined);
  return { hash };
}

let worker;

async function inWorker(blob) {
  worker ??= startWorker();
  worker.postMessage(blob);
  return answerOf(worker);
}

export const asWorkerData = async (workerData) => answerOf(startWorker({ workerData }));

async function toSupabase(blob) {
  const { data, error } = await supabase.storage.from('bucket').upload('path', blob);
  if (error) throw error;
  return data.fullPath;
}

const fromURL = async (url) => hashOf(await fetch(url));
const byRequest = async (request) => (await fetch(request)).json();
const byAxios = async (body) => (await axios.post(origin, body, { proxy: false })).data;
const byUndici = async (body) => (await undici.request(origin, { method: 'POST', body })).body.json();

export const ways = {
  Response: way((blob) => new Response(blob), hashOf),
  Request: way((body) => new Request(origin, { method: 'POST', body }), byRequest),
  fetch: way(asItIs, post, { isBody: true }),
  'fetch of a form': inForm(post),
  'fetch of a form, with a file name': inForm(post, { name: 'other.bin' }),
  'fetch of a form, by set': inForm(post, { method: 'set' }),
  'a Request with a form': way((blob) => new Request(origin, { method: 'POST', body: formOf(blob) }), byRequest, {
    isForm: true,
  }),
  'FormData#get': way(formOf, (form) => hashOf(form.get('file'))),
  'new Blob': way((blob) => new Blob([blob]), hashOf),
  'new Blob, among other parts': way((blob) => new Blob(['<', blob, '>']), betweenBrackets),
  'a slice of a new File': way((blob) => new File(['<<', blob, '>>'], 'a').slice(1, -1), betweenBrackets),
  'URL.createObjectURL': way((blob) => URL.createObjectURL(blob), fromURL, { isURL: true }),
  createObjectURL: way(createObjectURL, fromURL, { isURL: true }),
  toNative: way(toNative, post, { isBody: true }),
  structuredClone: way(asItIs, (blob) => hashOf(structuredClone(blob))),
  'a MessagePort': way(asItIs, throughPort),
  'a worker': way(asItIs, inWorker),
  axios: way(asItIs, byAxios),
  'axios, in a form': inForm(byAxios),
  'axios, in a form, with a file name': inForm(byAxios, { name: 'other.bin' }),
  ky: way(asItIs, (body) => ky.post(origin, { body, timeout: false }).json(), { isBody: true }),
  'ky, in a form': inForm((body) => ky.post(origin, { body, timeout: false }).json()),
  'got, in a form': inForm((body) => got.post(origin, { body }).json()),
  supabase: way(asItIs, toSupabase, { isForm: true }),
  openai: way(asItIs, (file) => openai.files.create({ file, purpose: 'batch' }), { isForm: true, needsFile: true }),
  'undici.fetch': way(asItIs, (body) => post(body, undici.fetch), { isBody: true }),
  'undici.fetch of a form': inForm((body) => post(body, undici.fetch), { Form: undici.FormData }),
  'undici.fetch of a form, with a file name': inForm((body) => post(body, undici.fetch), {
    Form: undici.FormData,
    name: 'other.bin',
  }),
  'undici.request': way(asItIs, byUndici, { skip: isBun && 'Bun puts its own module in its place' }),
};
