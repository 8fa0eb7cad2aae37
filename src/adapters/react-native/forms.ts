// Forms with blobs. React Native knows only strings and `{ uri }` parts, and sends anything else as nothing.
import { toBase64 } from '#codecs';
import type { Patches } from '../../host/patches.js';
import { Kind } from '../../bytes/byte-sequence.js';
import { type BlobData, isBlob, ownData, toBlobData } from '../../file-api/blob-data.js';
import { Blob } from '../../file-api/blob.js';
import type { File } from '../../file-api/file.js';
import { packageData } from '../../file-api/package-data.delegated.js';
import { finish, finishSync, readAllBytes } from '../../file-api/package-data.js';
import type { BlobLike, BlobPart } from '../../file-api/types.js';
import { isCallable, member, prototypeOf } from '../../platform/runtime.js';
import { randomUUID } from '../../platform/uuid.js';
import type { NativeBlob, NativeForm } from './host.js';
import { store, twinToSend } from './store.js';
import { hasBlobScheme } from './urls.js';

export const UNKNOWN_TYPE = 'application/octet-stream';

const context = 'FormData: a Blob';

export type Part = ReturnType<NativeForm['getParts']>[number] & { source?: BlobLike };

/** A blob that carries a `uri` stands for the file there, which the native side reads itself. */
const isBlobToSend = (value: unknown): value is BlobLike =>
  isBlob(value) && !(Object.prototype.propertyIsEnumerable.call(value, 'uri') && member(value, 'uri'));

/** Has `append` heed its file name, and `set` too where there is one. */
export function bridgeFileNames(patches: Patches): void {
  const { target } = patches;
  for (const method of ['append', 'set']) {
    patches.wrap(prototypeOf(target.FormData), method, (call, args) => {
      const [name, value, filename] = args;
      if (filename === undefined || !isBlobToSend(value)) return call(args);
      return call([name, new (target.File as unknown as typeof File)([value], filename as string, value)]);
    });
  }
}

/** The parts of `body`, if it is a form with a blob to send. Each such blob is its part's `source`. */
export function partsWithBlobs(body: unknown): Part[] | undefined {
  if (!isCallable(member(body, 'getParts')) || !Array.isArray(member(body, '_parts'))) return undefined;
  const form = body as NativeForm;
  if (!form._parts.some(([, value]) => isBlobToSend(value))) return undefined;
  return form.getParts().map((part, index) => {
    const [, source] = form._parts[index];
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
  const twin = twinToSend(source, context);
  if (twin) return { headers, blob: { ...twin.data, type: headers['content-type'] } };
  return readAllBytes(toBlobData(source, context).bytes, (bytes) => ({ headers, base64: toBase64(bytes) }));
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
