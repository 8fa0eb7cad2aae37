import type { Part } from '../bytes/from-parts.js';
import { attach, type BlobData, type FileData } from './blob-data.js';

/** A new Blob's state, and what it was made from. */
export interface Creation {
  readonly data: BlobData;
  readonly file?: FileData;
  readonly parts?: readonly Part[];
  readonly sliceOf?: readonly [whole: object, start: number, end: number];
}

/** Web IDL leaves it to the implementation what objects its instances are. A higher layer may say so here. */
export const instances: {
  /** The instance for `blank`, a new object with the right prototype. A FileList has no `creation`. */
  create(blank: object, creation?: Creation): object;

  /** Whether an object that was made elsewhere counts as an instance. */
  includes?(value: unknown, name: 'Blob' | 'File'): boolean;

  /** The result of a constructor call that the standard refuses, if it is to have one. */
  constructOtherwise?(name: 'File' | 'FileList', args: unknown[], newTarget: object): object | undefined;

  /** Whether any instance is the ordinary object that it began as. */
  hasOrdinary?: boolean;
} = {
  create(blank) {
    instances.hasOrdinary = true;
    return blank;
  },
};

/** The Blob or File that `blank` becomes. */
export function createInstance<T extends object>(blank: T, creation: Creation): T {
  return attach(instances.create(blank, creation) as T, creation.data, creation.file);
}
