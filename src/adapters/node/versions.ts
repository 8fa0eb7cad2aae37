import { globalScope, member } from '../../platform/runtime.js';

// Some of Node's faults cannot be tried for, as the trial would abort the process or answer too late.

/** Whether Node's `component` is at `version` or later. */
export function isAtLeast(component: 'node' | 'undici', version: readonly number[]): boolean {
  const text = member(member(globalScope.process, 'versions'), component);
  const actual = typeof text === 'string' ? text.split('.').map((part) => parseInt(part, 10)) : [];
  const differences = version.map((part, index) => (actual[index] ?? 0) - part);
  return (differences.find((difference) => difference !== 0) ?? 0) >= 0;
}
