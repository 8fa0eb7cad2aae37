import { adapters } from '#adapters';
import { useAdapters } from './host/adapters.js';
import { runInstall } from './install/install.js';
import type * as Ours from './ponyfill.js';

useAdapters(adapters);
runInstall();

/** Our members, unless TypeScript's DOM or worker library, known by its global `Marker`, declares its own. */
type Members<Marker extends string, Type> = typeof globalThis extends Record<Marker, unknown> ? object : Type;

// Without the DOM library, the global constructors make this Blob. Without Node's types, it is ignored.
declare module 'node:buffer' {
  interface Blob {
    textStream(): ReadableStream<string>;
  }
}

/* eslint-disable @typescript-eslint/no-empty-object-type */
declare global {
  interface Blob {
    textStream(): ReadableStream<string>;
  }
  interface FileList extends Members<'onmessage', Ours.FileList<File>> {}
  interface FileReader extends Members<'onmessage', Ours.FileReader> {}
  interface FileReaderSync extends Members<'importScripts', Ours.FileReaderSync> {}
  interface ProgressEvent<T extends EventTarget = EventTarget> extends Members<'onmessage', Ours.ProgressEvent> {
    readonly target: T | null;
  }
  var FileList: typeof globalThis extends { onmessage: unknown; FileList: infer T } ? T : typeof Ours.FileList;
  var FileReader: typeof globalThis extends { onmessage: unknown; FileReader: infer T } ? T : typeof Ours.FileReader;
  var FileReaderSync: typeof globalThis extends { importScripts: unknown; FileReaderSync: infer T }
    ? T
    : typeof Ours.FileReaderSync;
  var ProgressEvent: typeof globalThis extends { onmessage: unknown; ProgressEvent: infer T }
    ? T
    : typeof Ours.ProgressEvent;
}
