// Sets up the global object as an app's native side does before it runs the bundle.
import { androidModules } from './android.js';
import { fromBase64, latin1, looseText, utf8 } from './bytes.js';
import { device, nativeModule } from './device.js';
import { clearTimeout, clock, queueMicrotask, setTimeout } from './event-loop.js';
import { expo } from './expo.js';
import { iosModules } from './ios.js';

export function startDevice({ app, platform, hasProvider = true }) {
  Date.now = clock;
  const modules = {
    ...(platform === 'ios' ? iosModules() : androidModules({ hasProvider })),
    NativeMicrotasksCxx: { queueMicrotask },
    // Starting an app asks for these.
    // With no answer, each flag has the default that its JavaScript gives.
    NativeReactNativeFeatureFlagsCxx: new Proxy({}, { get: () => () => undefined }),
    NativePerformanceCxx: { now: Date.now },
    DeviceInfo: nativeModule({ constants: { Dimensions: { window: { width: 400, height: 800, scale: 1, fontScale: 1 } } } }),
    ImageLoader: nativeModule({}),
    PlatformConstants: nativeModule({}),
    SourceCode: nativeModule({ constants: { scriptURL: 'file:///main.jsbundle' } }),
  };
  Object.assign(globalThis, {
    RN$Bridgeless: true,
    RN$useAlwaysAvailableJSErrorHandling: true,
    RN$registerCallableModule() {},
    RN$handleException: (error) => device.crashes.push(`${error}\n${error?.stack}`),
    nativeModuleProxy: modules,
    __turboModuleProxy: (name) => modules[name] ?? null,
    nativeFabricUIManager: {},
    nativeLoggingHook: (message) => print(message),
    setTimeout,
    clearTimeout,
    // This Hermes runs promise jobs on it.
    setImmediate: queueMicrotask,
  });
  if (app !== 'expo') return;

  // Expo needs these, which Hermes has gained since 0.12. The bare app runs without them.
  const atob = (text) => latin1(fromBase64(text.padEnd(Math.ceil(text.length / 4) * 4, '=')));
  class TextEncoder {
    encode(text = '') {
      return utf8(text);
    }
  }
  class TextDecoder {
    constructor(label = 'utf-8') {
      if (label !== 'utf-8') throw new RangeError(`Unknown encoding: ${label}`);
    }

    decode(buffer) {
      return looseText(ArrayBuffer.isView(buffer) ? buffer : new Uint8Array(buffer));
    }
  }
  Object.assign(globalThis, { expo, atob, TextEncoder, TextDecoder });
}
