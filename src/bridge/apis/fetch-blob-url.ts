import { slice } from '../../bytes/byte-sequence.js';
import { toBlobData } from '../../file-api/blob-data.js';
import { readAllBytes } from '../../file-api/package-data.js';
import type { BlobLike } from '../../file-api/types.js';
import { firstAnswer } from '../../host/adapters.js';
import { createDOMException } from '../../platform/dom-exception.js';
import { type GlobalScope, globalScope, member } from '../../platform/runtime.js';
import { adaptersFor } from '../adapter.js';
import { isReal, resolveEntry, resolveObjectURL } from './object-urls.js';

interface BlobRequest {
  readonly url: string;
  readonly method: string;
  readonly range: string | null;
  readonly signal?: AbortSignal;
}

/** What the arguments of `fetch` ask for, if that is a blob URL. */
function toBlobRequest(scope: GlobalScope, [input, init]: unknown[]): BlobRequest | undefined {
  const url = typeof input === 'string' ? input : (member(input, 'url') ?? member(input, 'href'));
  if (typeof url !== 'string' || !/^blob:/i.test(url)) return undefined;
  const option = (name: string): unknown => member(init, name) ?? member(input, name);
  const { Headers = globalScope.Headers } = scope;
  const headers = option('headers') as HeadersInit | undefined;
  return {
    url,
    method: (option('method') as string | undefined) ?? 'GET',
    range: headers && Headers ? new Headers(headers).get('range') : null,
    signal: option('signal') as AbortSignal | undefined,
  };
}

/** The first and last byte that a Range header asks for: https://fetch.spec.whatwg.org/#simple-range-header-value */
function toByteRange(header: string, fullLength: number): [first: number, last: number] {
  const [, start = '', end = ''] = /^bytes[ \t]*=[ \t]*(\d*)[ \t]*-[ \t]*(\d*)$/.exec(header) ?? [];
  if (!start && end) return [Math.max(fullLength - Number(end), 0), fullLength - 1];
  const last = Math.min(end ? Number(end) : Infinity, fullLength - 1);
  if (start && Number(start) <= last) return [Number(start), last];
  throw new TypeError(`fetch: "${header}" is not one range within the Blob's ${fullLength} bytes.`);
}

/** Settles as `work` does, unless `signal` aborts first. */
function unlessAborted<T>(signal: AbortSignal | null | undefined, work: () => T | Promise<T>): Promise<T> {
  return new Promise((resolve, reject) => {
    const abort = (): void => reject((signal?.reason ?? createDOMException('fetch: aborted.', 'AbortError')) as Error);
    if (signal?.aborted) return abort();
    signal?.addEventListener('abort', abort);
    void Promise.resolve().then(work).then(resolve, reject).then(() => signal?.removeEventListener('abort', abort));
  });
}

/** The blob case of https://fetch.spec.whatwg.org/#scheme-fetch */
async function fetchBlobURL(
  scope: GlobalScope,
  blob: BlobLike | undefined,
  { url, method, range, signal }: BlobRequest,
): Promise<Response> {
  if (!blob) throw new TypeError(`fetch: ${url} is unknown or revoked.`);
  if (method.toUpperCase() !== 'GET') throw new TypeError(`fetch: a blob URL answers GET only, not ${method}.`);
  const { bytes, type } = toBlobData(blob, 'fetch: the Blob');

  const [first, last] = range === null ? [0, bytes.size - 1] : toByteRange(range, bytes.size);
  const headers: Record<string, string> = { 'Content-Length': `${last + 1 - first}`, 'Content-Type': type };
  if (range !== null) headers['Content-Range'] = `bytes ${first}-${last}/${bytes.size}`;
  const status = range === null ? { status: 200, statusText: 'OK' } : { status: 206, statusText: 'Partial Content' };

  const part = slice(bytes, first, last + 1);
  const read = (): BodyInit | Promise<BodyInit> =>
    firstAnswer(adaptersFor(scope), (host) => host.streamOf?.(part, scope, signal)) ?? readAllBytes(part, (it) => it);
  const body = await unlessAborted(signal, read);
  const response = new (scope.Response as typeof Response)(body, { ...status, headers });
  const fixed = (value: string): PropertyDescriptor => ({ value, configurable: true });
  return Object.defineProperties(response, { url: fixed(url.split('#')[0]), type: fixed('basic') });
}

function canHostAnswer(scope: GlobalScope, { url, range }: BlobRequest): boolean {
  const entry = resolveEntry(url);
  if (entry && !isReal(entry)) return false;
  return !adaptersFor(scope).some((adapter) => adapter.failsBlobURL?.(url, scope, range !== null));
}

/** The response to these arguments of `fetch`, if they ask for a blob URL that cannot be left to the host. */
export function answerBlobRequest(scope: GlobalScope, args: unknown[]): Promise<Response> | undefined {
  const request = toBlobRequest(scope, args);
  if (!request || canHostAnswer(scope, request)) return undefined;
  return fetchBlobURL(scope, resolveObjectURL(request.url), request);
}
