import type { Call } from '../../host/patches.js';

/** What a crossing knows of the API that it serves. */
export interface API {
  /** Whether `value` is a blob or a list that the API would not take as it is. */
  readonly isRefused: (value: object) => boolean;
  /** A value as the API takes it. */
  readonly toHost: (value: unknown) => unknown;
  /** Whether the API is of the same host as our real instances. */
  readonly knowsInstances?: boolean;
}

/** Makes one call of a host's API, with blobs exchanged wherever that API takes or gives them. */
export type Wrapper = (call: Call, args: unknown[], border: API) => unknown;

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
