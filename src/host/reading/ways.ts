// What the ways to read a foreign blob have in common.
import { attempt, globalScope, member } from '../../platform/runtime.js';
import { isBlobOf, isWrittenInJS } from '../brands.js';
import { hostValue } from '../replaced.js';

/** A Blob that is not ours: the host's, or another library's. Any of its methods may be missing. */
export interface ForeignBlob {
  readonly size: number;
  readonly type?: unknown;
  slice?(start?: number, end?: number, contentType?: string): ForeignBlob;
  arrayBuffer?(): Promise<unknown>;
  stream?(): unknown;
}

/** Gives the bytes from `start` to `end`, or nothing if it does not serve this blob on this host. */
export type Way = (blob: ForeignBlob, start: number, end: number) => unknown;

/** The host's Blob class, if `blob` is a real instance of it from any realm. */
export function hostClassOf(blob: ForeignBlob): typeof Blob | undefined {
  // With the global gone, a slice still shows the class.
  const Host = hostValue(globalScope, 'Blob') ?? attempt(() => blob.slice?.(0, 0).constructor);
  return attempt(() => isBlobOf(Host as typeof Blob, blob)) ? (Host as typeof Blob) : undefined;
}

/** A Response takes any blob but the host's for a string, and a library's would read it through this package. */
export function responseOf(blob: ForeignBlob): Response | undefined {
  const Host = hostClassOf(blob);
  const Response = Host && !isWrittenInJS(Host) && hostValue(globalScope, 'Response');
  return Response && !isWrittenInJS(Response) ? (new Response(blob) as Response) : undefined;
}

/** An error that gives one of the standard's reasons, and so is about the blob and not about the way of reading it. */
export function isReadFailure(error: unknown): error is Error {
  return /^(NotFound|NotReadable|Security|InvalidState)Error$/.test(member(error, 'name') as string);
}

/** Tries each way in turn, passing over one that is only a stub. If none serves, it throws the first error, or `lack`. */
export function firstThatWorks(ways: readonly Way[], lack: string): Way {
  return (blob, start, end) => {
    let failure: unknown;
    for (const way of ways) {
      try {
        const result = way(blob, start, end);
        if (result) return result;
      } catch (error) {
        if (isReadFailure(error)) throw error;
        failure ??= error;
      }
    }
    throw (failure as Error | undefined) ?? new Error(lack);
  };
}
