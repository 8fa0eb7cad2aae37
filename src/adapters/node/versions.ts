import { isWrittenInJS } from '../../host/brands.js';
import { createDOMException } from '../../platform/dom-exception.js';
import { builtin, isDeno } from '../../platform/node-builtins.js';
import { globalScope, member } from '../../platform/runtime.js';

/** Other runtimes have Node's modules, but blobs of their own. */
export const isNodeItself = (): boolean => !isDeno && isWrittenInJS(builtin('buffer')?.Blob);

// Some of Node's faults cannot be tried for, as the trial would abort the process or answer too late.

/** Whether Node's `component` is at `version` or later. */
export function isAtLeast(component: 'node' | 'undici', version: readonly number[]): boolean {
  const text = member(member(globalScope.process, 'versions'), component);
  const actual = typeof text === 'string' ? text.split('.').map((part) => parseInt(part, 10)) : [];
  const differences = version.map((part, index) => (actual[index] ?? 0) - part);
  return (differences.find((difference) => difference !== 0) ?? 0) >= 0;
}

/** Before Node 26.14, a size or an offset of more than 32 bits aborts the process when it reaches Node's C++. */
export function requireUnder4GiB(size: number, advice: string): void {
  if (size < 2 ** 32 || isAtLeast('node', [26, 14])) return;
  throw createDOMException(
    `${size} bytes are too many for a Blob of this Node's own, which must be under 4 GiB. ${advice}`,
    'NotReadableError',
  );
}
