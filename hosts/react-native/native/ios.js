// Stands in for RCTBlobManager.mm, RCTFileReaderModule.mm, RCTNetworking.mm and the data and file request handlers.
import { concat, fromBase64, fromLatin1, latin1, looseText, multipart, strictText, toBase64, utf8 } from './bytes.js';
import { device, emit, nativeModule, resolve, resolveURL, serve, store } from './device.js';
import { webSockets } from './web-sockets.js';

const nothing = new Uint8Array();

/** An NSString loses a byte order mark at its start, whether it is made from JavaScript's string or from bytes. */
const convertString = (text) => text?.replace(/^\ufeff/, '') ?? null;

/** The request handlers. `mimeType` has no parameters. */
function load(request) {
  const { url } = request;
  if (url.startsWith('data:')) {
    const [, head, payload] = /^data:([^,]*),(.*)$/.exec(url);
    const body = head.endsWith(';base64') ? fromBase64(payload) : fromLatin1(unescape(payload));
    return { status: 200, body, mimeType: head.includes(';') ? head.split(';')[0] : null };
  }
  if (/^(blob|file):/.test(url)) {
    const body = device.files[url]?.body ?? resolveURL(url);
    if (!body) throw new Error('The operation could not be completed.');
    return { status: 200, body, mimeType: device.files[url]?.type ?? null };
  }
  const response = serve(request);
  return { ...response, mimeType: response.type ? response.type.split(';')[0].toLowerCase() : null };
}

/** processDataForHTTPQuery, which serves a whole body and each part of a form alike. */
function processData({ blob, string, base64, uri, formData }) {
  if (blob) {
    const body = resolve(blob);
    if (!body) throw new Error('NSInvalidArgumentException: attempt to insert nil object');
    return { body, contentType: blob.type || 'application/octet-stream' };
  }
  if (typeof string === 'string') return { body: utf8(string) };
  if (typeof base64 === 'string') return { body: fromBase64(base64) };
  if (uri) {
    const { body, mimeType } = load({ method: 'GET', url: uri });
    return body.length > 0 ? { body, contentType: mimeType } : {};
  }
  if (!formData?.length) return {};
  const parts = formData.map((part) => {
    const { body = nothing, contentType } = processData(part);
    return { body, headers: Object.entries({ ...part.headers, ...(contentType && { 'content-type': contentType }) }) };
  });
  return { body: multipart('ios-boundary', parts), contentType: 'multipart/form-data; boundary=ios-boundary' };
}

let requestCount = 0;

function sendRequest({ method, url, data, headers, responseType, incrementalUpdates }, onId) {
  const sent = processData(data);
  const given = headers['content-type'];
  const type = !given || sent.contentType?.startsWith('multipart') ? (sent.contentType ?? undefined) : given;
  const id = ++requestCount;
  onId(id);
  let response;
  try {
    response = load({ method, url, type, body: sent.body });
  } catch (error) {
    emit('didCompleteNetworkResponse', [id, error.message, false]);
    return;
  }
  const { status, body, mimeType } = response;
  const responseHeader = response.type ?? mimeType;
  if (sent.body) emit('didSendNetworkData', [id, sent.body.length, sent.body.length]);
  emit('didReceiveNetworkResponse', [id, status, responseHeader ? { 'Content-Type': responseHeader } : {}, url]);
  if (responseType === 'blob') {
    emit('didReceiveNetworkData', [id, { ...store(body), name: url.split('?')[0].split('/').pop(), type: mimeType }]);
  } else if (body.length > 0) {
    const text = responseType === 'base64' ? toBase64(body) : convertString(looseText(body));
    const isIncremental = incrementalUpdates && responseType === 'text';
    emit(isIncremental ? 'didReceiveNetworkIncrementalData' : 'didReceiveNetworkData', [id, text, body.length, body.length]);
  }
  emit('didCompleteNetworkResponse', [id, null, false]);
}

function pull(blob) {
  const bytes = resolve(blob);
  if (!bytes) throw new Error(`Unable to resolve data for blob: ${blob.blobId}`);
  device.pulled += bytes.length;
  return bytes;
}

export function iosModules() {
  const { blobMethods, WebSocketModule } = webSockets();
  return {
    WebSocketModule,
    BlobModule: nativeModule({
      convertString,
      constants: { BLOB_URI_SCHEME: 'blob', BLOB_URI_HOST: null },
      methods: {
        ...blobMethods,
        addNetworkingHandler() {},
        // A part that is not in the store adds nothing, with no error.
        createFromParts(parts, blobId) {
          device.store.set(blobId, concat(parts.map(({ type, data }) => (type === 'blob' ? (resolve(data) ?? nothing) : utf8(data)))));
        },
        release: (blobId) => device.store.delete(blobId),
      },
    }),
    FileReaderModule: nativeModule({
      promised: {
        // Of Foundation's many encodings, only these two are modelled. Any other gives null, as malformed text does.
        readAsText(blob, encoding) {
          const bytes = pull(blob);
          if (/^utf-8$/i.test(encoding)) return convertString(strictText(bytes));
          return /^iso-8859-1$/i.test(encoding) ? latin1(bytes) : null;
        },
        readAsDataURL(blob) {
          device.pulledAsBase64 += blob.size;
          return `data:${blob.type || 'application/octet-stream'};base64,${toBase64(pull(blob))}`;
        },
      },
    }),
    Networking: nativeModule({ convertString, methods: { sendRequest, abortRequest() {} } }),
  };
}
