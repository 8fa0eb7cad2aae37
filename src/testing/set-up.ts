import { withBody } from '../install/bridge.js';
import { install } from '../install/install.js';
import { Patches } from '../install/patches.js';
import { fetchClasses, hostClasses } from '../platform/host-classes.js';
import { globalScope } from '../platform/runtime.js';
import { encodeMultipart } from './multipart.js';

/** Makes a test environment's File API ours, for the life of that environment. */
export function setUp(): void {
  install({ force: true });

  // Vitest pairs jsdom's FormData with Node's fetch, which would send it as "[object FormData]" or without its files.
  const patches = new Patches(globalScope);
  const isMixed = fetchClasses(globalScope)?.Blob !== hostClasses(globalScope)?.Blob;
  if (!isMixed || !patches.claim('form-bodies')) return;

  const isForm = (body: unknown): body is Parameters<typeof encodeMultipart>[0] => body instanceof globalScope.FormData;
  for (const name of ['fetch', 'Request']) {
    patches.wrap(globalScope, name, (call, args) =>
      call(isForm(args[1]?.body) ? withBody(args, encodeMultipart(args[1].body)) : args),
    );
  }
  patches.wrap(globalScope, 'Response', (call, [body, init]) => call([isForm(body) ? encodeMultipart(body) : body, init]));
}
