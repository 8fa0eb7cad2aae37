// A subject for the conformance command: this runtime's globals, with our classes forced in.
import * as polyfill from 'file-api-polyfill';

polyfill.install({ force: true });
globalThis.FileAPIPolyfill = polyfill;

export default globalThis;
