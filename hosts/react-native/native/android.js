// Stands in for BlobModule.kt, FileReaderModule.kt, NetworkingModule.kt and RequestBodyUtil.kt.
import { concat, fromBase64, latin1, looseText, multipart, toBase64, utf8 } from './bytes.js';
import { device, emit, nativeModule, resolve, resolveURL, serve, store } from './device.js';
import { webSockets } from './web-sockets.js';

const isMediaType = (type) => /^[\w!#$%&'*+.^`{|}~-]+\/[\w!#$%&'*+.^`{|}~-]+(;.*)?$/.test(type ?? '');

/** A string that is taken out of a map goes through a C string, and so ends at a NUL. */
const convertString = (text) => text.split('\0')[0];

function need(value, message) {
  if (value === undefined || value === null || value === false) throw new Error(message);
  return value;
}

/** The content resolver knows files, and blobs if the app has declared their provider. */
const openContent = (uri) => (uri.startsWith('content://') ? resolveURL(uri) : device.files[uri]?.body);

function openURI(uri) {
  // Kotlin's split drops empty strings at the end, so a data URL with no payload has no second piece.
  // Android's Base64 skips white space.
  const payload = uri.startsWith('data:') && uri.split(',')[1];
  const bytes = need(payload ? fromBase64(payload.replace(/\s/g, '')) : openContent(uri), `Could not retrieve file for uri ${uri}`);
  // A body's length is taken from available(), which for the provider's pipe is at most its capacity.
  need(!uri.startsWith('content://') || bytes.length <= 65536, 'The body is longer than its Content-Length.');
  return bytes;
}

const header = (headers, name) => headers.find(([key]) => key.toLowerCase() === name)?.[1];

function formPart({ headers, string, uri }) {
  let type = header(headers, 'content-type');
  if (!isMediaType(type)) type = undefined;
  let body;
  if (typeof string === 'string') {
    // OkHttp names the charset of a string.
    if (type && !/charset=/i.test(type)) type += '; charset=utf-8';
    body = utf8(string);
  } else {
    need(uri, 'Unrecognized FormData part.');
    need(type, 'Binary FormData part needs a content-type header.');
    body = openURI(uri);
  }
  const others = headers.filter(([name]) => name !== 'content-type');
  return { headers: [...others, ...(type ? [['Content-Type', type]] : []), ['Content-Length', body.length]], body };
}

function requestBody(data, type) {
  if (data.blob) return { type: type ?? 'application/octet-stream', body: need(resolve(data.blob), 'Required value was null.') };
  if ('string' in data || 'base64' in data || 'uri' in data) need(type, 'Payload is set but no content-type header specified');
  if ('string' in data) return { type, body: utf8(data.string) };
  if ('base64' in data) {
    need(isMediaType(type), `Invalid content type specified: ${type}`);
    return { type, body: fromBase64(data.base64) };
  }
  if ('uri' in data) return { type, body: openURI(data.uri) };
  if (!data.formData) return { type };
  const formType = type ?? 'multipart/form-data';
  need(formType.startsWith('multipart/'), `multipart != ${formType}`);
  need(data.formData.length > 0, 'Multipart body must have at least one part.');
  return { type: `${formType}; boundary=android-boundary`, body: multipart('android-boundary', data.formData.map(formPart)) };
}

function respond(method, url, id, headers, data, responseType, isIncremental) {
  if (responseType === 'blob' && !/^https?:/.test(url)) {
    const blob = store(need(openContent(url), `No content provider: ${url}`));
    emit('didReceiveNetworkResponse', [id, 200, {}, url]);
    emit('didReceiveNetworkData', [id, { ...blob, type: device.files[url]?.type ?? '', name: url.split('/').pop(), lastModified: 0 }]);
    return;
  }
  const sent = /^(GET|HEAD)$/.test(method) ? {} : requestBody(data, header(headers, 'content-type'));
  const { status, type, body } = serve({ method, url, ...sent });
  if (sent.body) emit('didSendNetworkData', [id, sent.body.length, sent.body.length]);
  emit('didReceiveNetworkResponse', [id, status, type ? { 'content-type': type } : {}, url]);
  // A response's blob has no type here.
  if (responseType === 'blob') emit('didReceiveNetworkData', [id, store(body)]);
  else if (responseType === 'base64') emit('didReceiveNetworkData', [id, toBase64(body)]);
  else if (isIncremental) emit('didReceiveNetworkIncrementalData', [id, looseText(body), body.length, body.length]);
  else emit('didReceiveNetworkData', [id, looseText(body)]);
}

function pull(blob) {
  const bytes = need(resolve(blob), 'The specified blob is invalid');
  device.pulled += bytes.length;
  return bytes;
}

export function androidModules({ hasProvider }) {
  const { blobMethods, WebSocketModule } = webSockets();
  return {
    WebSocketModule,
    BlobModule: nativeModule({
      convertString,
      constants: hasProvider ? { BLOB_URI_SCHEME: 'content', BLOB_URI_HOST: 'app.blobs' } : {},
      methods: {
        ...blobMethods,
        addNetworkingHandler() {},
        createFromParts(parts, blobId) {
          const bytesOf = ({ type, data }) => (type === 'blob' ? need(resolve(data), 'Required value was null.') : utf8(data));
          device.store.set(blobId, concat(parts.map(bytesOf)));
        },
        release: (blobId) => device.store.delete(blobId),
      },
    }),
    FileReaderModule: nativeModule({
      promised: {
        // Java keeps a byte order mark. Of its many charsets, only these two are modelled.
        readAsText(blob, encoding) {
          need(/^(utf-8|iso-8859-1)$/i.test(encoding), `Unsupported charset ${encoding}`);
          return (/^utf/i.test(encoding) ? looseText : latin1)(pull(blob));
        },
        readAsDataURL(blob) {
          device.pulledAsBase64 += blob.size;
          return `data:${blob.type || 'application/octet-stream'};base64,${toBase64(pull(blob))}`;
        },
      },
    }),
    Networking: nativeModule({
      convertString,
      methods: {
        sendRequest(method, url, id, ...rest) {
          try {
            respond(method, url, id, ...rest);
            emit('didCompleteNetworkResponse', [id, null]);
          } catch (error) {
            emit('didCompleteNetworkResponse', [id, error.message]);
          }
        },
        abortRequest() {},
      },
    }),
  };
}
