import { addEntry, removeEntry } from '../bridge/apis/object-urls.js';
import type { BlobLike } from '../file-api/types.js';
import { globalScope } from '../platform/runtime.js';
import { queueTask } from '../platform/tasks.js';

/**
 * https://www.w3.org/TR/2015/WD-FileAPI-20150421/#dfn-createFor
 * A blob URL that revokes itself in a task, since `<img>` looks at its URL only in a promise job.
 */
export function createFor(blob: BlobLike): string {
  const url = addEntry(blob, globalScope, 'createFor: argument 1 (blob)');
  queueTask(() => removeEntry(url, globalScope));
  return url;
}
