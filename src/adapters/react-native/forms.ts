// Forms with blobs. React Native knows only strings and `{ uri }` parts, and sends anything else as nothing.
import { toBase64 } from '#codecs';
import type { Patches } from '../../host/patches.js';
import { Kind } from '../../bytes/byte-sequence.js';
import { type BlobData, isBlob, ownData, toBlobData } from '../../file-api/blob-data.js';
import { Blob } from '../../file-api/blob.js';
import type { File } from '../../file-api/file.js';
import { packageData } from '../../file-api/package-data.delegated.js';
import { finish, finishSync } from '../../file-api/packaging.js';
import type { BlobLike, BlobPart } from '../../file-api/types.js';
import { member, prototypeOf } from '../../platform/runtime.js';
import { randomUUID } from '../../platform/uuid.js';
import { isNativeBlob, type NativeBlob, type Part as NativePart, partsOf } from './privates.js';
import { store, toSendable } from './store.js';
import { hasBlobScheme } from './urls.js';

export const UNKNOWN_TYPE = 'application/octet-stream';

const context = 'FormData: a Blob';

type Part = NativePart & { source?: BlobLike };

/** The forms that have been given a blob. */
const withBlobs = new WeakSet<object>();

/** A blob that carries a `uri` stands for the file there, which the native side reads itself. */
const isBlobToSend = (value: unknown): value is BlobLike =>
  isBlob(value) && !(Object.prototype.propertyIsEnumerable.call(value, 'uri') && member(value, 'uri'));

/** Has `append` heed its file name, and `set` too where there is one. */
export function bridgeFileNames(patches: Patches): void {
  const { target } = patches;
  for (const method of ['append', 'set']) {
    patches.wrap(prototypeOf(target.FormData), method, (call, args, form) => {
      const [name, value, filename] = args;
      if (!isBlobToSend(value)) return call(args);
      withBlobs.add(form as object);
      if (filename === undefined) return call(args);
      return call([name, new (target.File as unknown as typeof File)([value], filename as string, value)]);
    });
  }
}

/** React Native would send nothing for the blobs of `body`. A standard FormData is another library's concern. */
export function refuseForm(body: unknown): void {
  if (!withBlobs.has(body as object) || member(body, Symbol.toStringTag) === 'FormData') return;
  throw new TypeError(
    'XMLHttpRequest.send: file-api-polyfill cannot send a Blob in a form in this version of React Native. ' +
      'Send the Blob as the body, or append a { uri, name, type } part.',
  );
}

/** The parts of `body`, if it is a form with a blob to send. Each such blob is its part's `source`. */
export function partsWithBlobs(body: unknown): Part[] | undefined {
  const parts = partsOf(body);
  if (!parts) refuseForm(body);
  if (!parts?.some(([value]) => isBlobToSend(value))) return undefined;
  return parts.map(([source, part]) => {
    if (!isBlobToSend(source)) return { ...part, source: undefined };
    const name = typeof member(source, 'name') === 'string' ? '' : '; filename="blob"';
    const disposition = part.headers['content-disposition'] + name;
    return { source, headers: { 'content-disposition': disposition, 'content-type': source.type || UNKNOWN_TYPE } };
  });
}

/**
 * Android has no kind of part for a native blob, but it can join the whole body in its store. Undefined where that
 * would spare no blob the way through JavaScript, or where a part cannot get into the store.
 */
export function joinInStore(parts: Part[], givenType = ''): NativeBlob | undefined {
  const isOutside = ({ source }: Part): boolean => !!source && toBlobData(source, context).bytes.kind === Kind.external;
  if (hasBlobScheme() || !parts.some(isOutside)) return undefined;

  const boundary = randomUUID();
  const pieces: BlobPart[] = [];
  for (const { headers, string, source } of parts) {
    const content = source ?? string;
    if (content === undefined) return undefined;
    const lines = Object.entries(headers).map(([name, value]) => `${name}: ${value.replace(/[\r\n]/g, escape)}\r\n`);
    pieces.push(`--${boundary}\r\n${lines.join('')}\r\n`, content, '\r\n');
  }
  const type = `${/^multipart\/[^;\s]+/i.exec(givenType)?.[0] ?? 'multipart/form-data'}; boundary=${boundary}`;
  return store(ownData(new Blob([...pieces, `--${boundary}--\r\n`], { type })) as BlobData);
}

/** iOS takes in a part whatever it takes as a whole body. */
function partForIOS(source: BlobLike, headers: Part['headers']): object | Promise<object> {
  const content = toSendable(source, context);
  if (isNativeBlob(content)) return { headers, blob: { ...content.data, type: headers['content-type'] } };
  const toPart = (bytes: Uint8Array): object => ({ headers, base64: toBase64(bytes) });
  return 'then' in content ? content.then(toPart) : toPart(content);
}

function partForAndroid(source: BlobLike, headers: Part['headers']): object | Promise<object> {
  const { bytes } = toBlobData(source, context);
  // Android wants exactly one comma, and something after it. Its decoder skips the line break.
  const packaging = packageData(bytes, 'DataURL', headers['content-type'].split(/[,;]/)[0]);
  const toPart = (url: unknown): object => ({ headers, uri: `${url as string}${bytes.size > 0 ? '' : '\n'}` });
  return bytes.kind === Kind.external ? finish(packaging).then(toPart) : toPart(finishSync(packaging));
}

/** The body that React Native would have made of the form, had it known these blobs. */
export function toFormBody(parts: Part[]): object | Promise<object> {
  const convert = hasBlobScheme() ? partForIOS : partForAndroid;
  const formData = parts.map(({ source, ...part }) => (source ? convert(source, part.headers) : part));
  if (!formData.some((part) => 'then' in part)) return { formData };
  return Promise.all(formData.map((part) => Promise.resolve(part))).then((ready) => ({ formData: ready }));
}
