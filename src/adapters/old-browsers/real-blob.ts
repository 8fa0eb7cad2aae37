import { classStringOf } from '../../host/brands.js';

/** Without Symbol.toStringTag, only the class string shows what a blob is, and no script can forge that. */
export function isRealBlob(value: unknown): boolean {
  return /^(Blob|File)$/.test(classStringOf(value));
}
