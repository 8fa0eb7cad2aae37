// Stands in for the `expo` global of expo-modules-core, and for ExpoFetchModule.kt and .swift, which agree.
import { looseText } from './bytes.js';
import { device, promising, serve, store } from './device.js';

class EventEmitter {
  addListener() {
    return { remove() {} };
  }

  removeListener() {}

  removeAllListeners() {}
}

class SharedObject extends EventEmitter {}

/** What each NativeResponse holds on the native side. Its body has always arrived whole. */
const received = new WeakMap();

class NativeResponse extends SharedObject {
  get _rawHeaders() {
    const { type } = received.get(this);
    return type ? [['content-type', type]] : [];
  }

  get status() {
    return received.get(this).status;
  }

  get statusText() {
    return '';
  }

  get url() {
    return received.get(this).url;
  }

  get redirected() {
    return false;
  }

  startStreaming() {
    return promising(() => received.get(this).body.slice());
  }

  cancelStreaming() {}

  arrayBuffer() {
    return promising(() => received.get(this).body.slice().buffer);
  }

  text() {
    return promising(() => looseText(received.get(this).body));
  }
}

class NativeRequest extends SharedObject {
  constructor(response) {
    super();
    this.response = response;
  }

  start(url, { method, headers }, bytes) {
    const type = headers.find(([name]) => name.toLowerCase() === 'content-type')?.[1];
    const body = bytes?.slice();
    return promising(() => {
      received.set(this.response, { url, status: 200, ...(device.files[url] ?? serve({ method, url, type, body })) });
    });
  }

  cancel() {}
}

export const expo = {
  EventEmitter,
  SharedObject,
  SharedRef: class extends SharedObject {},
  NativeModule: class extends EventEmitter {},
  modules: {
    ExpoFetchModule: {
      NativeRequest,
      NativeResponse,
      unstable_createBlobData: (bytes) => promising(() => store(bytes.slice()).blobId),
    },
    // Starting an app asks for these.
    ExpoAsset: {},
    ExponentConstants: {},
  },
};
