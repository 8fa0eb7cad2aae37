import {
  blobMethods,
  isWorkingBlob,
  lackingInterfaces,
  lacksBlobMethod,
  lacksBlobURLs,
  lacksFile,
} from './host/probes.js';
import { attempt, type GlobalScope, globalScope } from './platform/runtime.js';

export type Feature =
  | 'Blob'
  | 'File'
  | 'FileList'
  | 'FileReader'
  | 'FileReaderSync'
  | 'ProgressEvent'
  | `Blob.prototype.${'text' | 'bytes' | 'arrayBuffer' | 'stream' | 'textStream'}`
  | `URL.${'createObjectURL' | 'revokeObjectURL'}`;

function missingIn(scope: GlobalScope): Feature[] {
  const { Blob } = scope;
  const lacksBlob = !isWorkingBlob(Blob);
  // Where Blob is only not constructible, it is mended in place, and so keeps its reader.
  const keepsReader = scope.WebKitBlobBuilder && scope.FileReader;
  return ([] as Feature[]).concat(
    lacksBlob ? ['Blob', 'File'] : lacksFile(scope) ? ['File'] : [],
    lackingInterfaces(scope, lacksBlob).filter((name) => !(lacksBlob && keepsReader && name === 'FileReader')),
    // A Blob that is supplied comes with its methods, which a caller may ask for alone.
    blobMethods
      .filter((name) => lacksBlob || lacksBlobMethod(scope, Blob, name))
      .map((name) => ('Blob.prototype.' + name) as Feature),
    lacksBlobURLs(scope, lacksBlob) ? ['URL.createObjectURL', 'URL.revokeObjectURL'] : [],
  );
}

/** What `install()` would add to `scope`, which is this realm's global by default. It changes nothing. */
export function missingFeatures(scope?: object): Feature[] {
  // A scope that cannot even be looked at has nothing that works.
  return attempt(() => missingIn((scope ?? globalScope) as GlobalScope)) ?? missingIn({});
}
