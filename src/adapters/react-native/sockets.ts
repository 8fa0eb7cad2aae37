import type { Patches } from '../../host/patches.js';
import { isBlob } from '../../file-api/blob-data.js';
import { EventBase } from '#events';
import { messageOf } from '../../platform/dom-exception.js';
import { isObject, prototypeOf } from '../../platform/runtime.js';
import { reportException } from '../../platform/tasks.js';
import { toBytes } from '../../host/reading/to-bytes.js';
import { isNativeBlob, nativeClasses } from './privates.js';
import { toSendable } from './store.js';

const OPEN = 1;
const INTERNAL_ERROR = 1011;

/** For a socket with a message that is still being read, the end of all that waits behind it. */
const backlogs = new WeakMap<WebSocket, Promise<void>>();

/** Takes `step` after those before it. If its data cannot be read the connection fails, and nothing more is sent. */
function inTurn(socket: WebSocket, data: unknown, step: (data: unknown) => unknown): void {
  const turn = Promise.all([data, backlogs.get(socket)]).then(([ready]) => void step(ready));
  backlogs.set(socket, turn);
  const end = (): boolean => backlogs.get(socket) === turn && backlogs.delete(socket);
  turn
    .then(end, (error: unknown) => {
      if (!end()) return;
      socket.close(INTERNAL_ERROR);
      socket.dispatchEvent(Object.assign(new EventBase('error'), { message: messageOf(error) }));
    })
    .catch(reportException);
}

/** A message that has to wait must not change, or be closed, meanwhile. */
function snapshot(message: unknown): unknown {
  if (isNativeBlob(message)) return nativeClasses().Blob.prototype.slice.call(message);
  return message instanceof ArrayBuffer || ArrayBuffer.isView(message) ? toBytes(message).slice() : message;
}

export function bridgeSockets(patches: Patches): void {
  const prototype = prototypeOf(patches.target.WebSocket);
  patches.wrap(prototype, 'send', (call, args, self) => {
    const socket = self as WebSocket;
    // React Native throws while it connects, whatever the message.
    if (socket.readyState < OPEN) return call(args);
    const message = isBlob(args[0]) ? toSendable(args[0], 'WebSocket.send: the Blob') : args[0];
    const mustWait = backlogs.has(socket) || (message !== args[0] && isObject(message) && 'then' in message);
    return mustWait ? inTurn(socket, snapshot(message), (ready) => call([ready])) : call([message]);
  });
  patches.wrap(prototype, 'close', (call, args, self) => {
    const socket = self as WebSocket;
    return backlogs.has(socket) ? inTurn(socket, undefined, () => call(args)) : call(args);
  });
}
