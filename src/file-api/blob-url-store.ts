import { attempt, type GlobalScope, globalScope } from '../platform/runtime.js';
import { randomUUID } from '../platform/uuid.js';
import type { BlobLike } from './types.js';

/** https://w3c.github.io/FileAPI/#blob-url-entry */
export interface BlobURLEntry {
  readonly object: BlobLike;
  readonly environment: GlobalScope;
}

/** https://w3c.github.io/FileAPI/#BlobURLStore */
export const store = new Map<string, BlobURLEntry>();

/** https://w3c.github.io/FileAPI/#unicodeBlobURL */
export function generateBlobURL(environment: GlobalScope): string {
  return `blob:${attempt(() => environment.location?.origin) || 'null'}/${randomUUID()}`;
}

export function serializeURL(url: string): string {
  return attempt(() => globalScope.URL && new globalScope.URL(url).href) ?? url;
}

/** The key that https://w3c.github.io/FileAPI/#blob-url-resolve looks up. */
export function serializeWithoutFragment(url: string): string {
  return serializeURL(url).split('#')[0];
}
