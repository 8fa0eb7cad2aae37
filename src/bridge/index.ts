import { isWrittenInJS } from '../host/brands.js';
import { hostClasses, plainBlobClasses } from '../host/classes.js';
import type { Patches } from '../host/patches.js';
import { isWindow } from '../host/scope.js';
import { globalScope } from '../platform/runtime.js';
import { adaptersFor } from './adapter.js';
import { inMessage } from './apis/messages.js';
import { bridgeAPIs } from './apis/table.js';
import { wrapAPI } from './apis/wrapper.js';
import { extend } from './extensions.js';
import { joinClassChecks, keepAddedMembers } from './identity/class-checks.js';
import { behindProxies } from './identity/proxies.js';
import { allowsRealInstances, realInstances } from './to-host/real-instances.js';

export { supplyBlobURLs } from './apis/url-methods.js';
export { supplyFile } from './identity/host-file.js';

/** Lets the host's APIs take our blobs, and the host's blobs pass for ours. */
export function bridgeHost(patches: Patches, hasWorkingBlob: boolean): void {
  const { target } = patches;
  const classes = hostClasses(target);
  const working = hasWorkingBlob ? classes : undefined;
  joinClassChecks(patches, working);
  for (const adapter of adaptersFor(target)) adapter.bridge?.(patches);
  bridgeAPIs(patches);

  // A frame's own blobs would stop working when the frame goes.
  const canBeReal = working && (target === globalScope || isWrittenInJS(working.Blob)) && allowsRealInstances(working);
  // Under a symbol, a host keeps what works only on its own instances, such as the way to clone one.
  keepAddedMembers(patches, canBeReal ? Reflect.ownKeys : Object.getOwnPropertyNames);

  // A frame that posts to a window through a script of that window's is no longer the message's source.
  // So this one is left alone for as long as it can be.
  const bridgePostMessage = (): void => wrapAPI(patches, target, 'postMessage', inMessage, classes);
  let isWaiting = canBeReal && isWindow(target) && target === globalScope;
  if (!isWaiting) bridgePostMessage();
  patches.onUndo(() => (isWaiting = false));
  const onOrdinary = (): void => {
    if (isWaiting) bridgePostMessage();
    isWaiting = false;
  };
  if (canBeReal) extend(patches, realInstances(plainBlobClasses(target) ?? working, working, onOrdinary));
  if (isWrittenInJS(working?.Blob)) extend(patches, behindProxies);
}
