import { isOwnFileList } from '../../file-api/file-list.js';
import type { BlobClasses } from '../../host/adapters.js';
import { hostClasses } from '../../host/classes.js';
import type { Call, Patches } from '../../host/patches.js';
import { attempt, type GlobalScope, member, prototypeOf } from '../../platform/runtime.js';
import { convertFor, needsConversion } from '../to-host/convert.js';
import { toHostList } from '../to-host/lists.js';

/** What a wrapper knows of the API that it serves. */
export interface API {
  readonly scope: GlobalScope;
  /** The name of the function, class or method. */
  readonly name: string;
  /** The classes whose instances the API takes. */
  readonly classes: BlobClasses | undefined;
  /** Whether those are the classes of our real instances. */
  readonly takesRealInstances: boolean;
  /** Whether `value` is a blob or a list that the API would not take as it is. */
  readonly isRefused: (value: object) => boolean;
  /** A value as the API takes it. */
  readonly toHost: (value: unknown) => unknown;
}

/** Makes one call of a host's API, with blobs exchanged wherever that API takes or gives them. */
export type Wrapper = (call: Call, args: unknown[], api: API, self: unknown) => unknown;

/** Routes the API at `path` of `root` through `wrapper`. `A#b` is the method `b` of `A.prototype`. */
export function wrapAPI(patches: Patches, root: object, path: string, wrapper: Wrapper, classes?: BlobClasses): void {
  const scope = patches.target;
  const [name, method] = path.split('#');
  const label = path.replace('#', '.');
  // A runtime may load an API when it is first asked for, and fail to.
  const found = attempt(() => member(root, name));
  if (!found) return;
  const api: API = {
    scope,
    name: method || name,
    classes,
    takesRealInstances: classes?.Blob === hostClasses(scope)?.Blob,
    isRefused: (value) => isOwnFileList(value) || needsConversion(value, classes),
    toHost: (value) => convertFor(toHostList(value, scope, label), classes, label),
  };
  patches.wrap(method ? prototypeOf(found) : root, api.name, (call, args, self) => wrapper(call, args, api, self));
}

let depth = 0;

/** Runs a host's own code, which may look into a FormData as scripts do, but must find its own blobs there. */
export function asHost<T>(run: () => T): T {
  depth++;
  try {
    return run();
  } finally {
    depth--;
  }
}

export function isHostRunning(): boolean {
  return depth > 0;
}
