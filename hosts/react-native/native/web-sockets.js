// Stands in for WebSocketModule.kt and RCTWebSocketModule.mm, connected to a server that echoes each message.
import { fromBase64, toBase64 } from './bytes.js';
import { device, emit, nativeModule, resolve, store } from './device.js';

export function webSockets() {
  const open = new Set();
  const wantBlobs = new Set();

  function echo(id, message) {
    if (!open.has(id)) emit('websocketFailed', { id, message: 'client is null' });
    else if (typeof message === 'string') emit('websocketMessage', { id, type: 'text', data: message });
    else if (wantBlobs.has(id)) emit('websocketMessage', { id, type: 'blob', data: store(message) });
    else emit('websocketMessage', { id, type: 'binary', data: toBase64(message) });
    if (open.has(id)) device.messages.push(message);
  }

  return {
    blobMethods: {
      addWebSocketHandler: (id) => wantBlobs.add(id),
      removeWebSocketHandler: (id) => wantBlobs.delete(id),
      // A blob that is not in the store is dropped, with no error.
      sendOverSocket: (blob, id) => resolve(blob) && echo(id, resolve(blob)),
    },
    WebSocketModule: nativeModule({
      methods: {
        connect(url, protocols, options, id) {
          open.add(id);
          emit('websocketOpen', { id, protocol: '' });
        },
        send: (text, id) => echo(id, text),
        sendBinary: (base64, id) => echo(id, fromBase64(base64)),
        close(code, reason, id) {
          if (open.delete(id)) emit('websocketClosed', { id, code, reason });
        },
      },
    }),
  };
}
