import type { CaseInfo, CaseResult, ConformanceResult } from './types.js';

export const DEFAULT_TIMEOUT = 10000;

export function summarize(cases: CaseResult[]): ConformanceResult {
  const count = (wanted: string): number => cases.filter(({ status }) => status === wanted).length;
  const missing = cases.filter((result) => result.missing).map((result) => result.interface);
  return {
    passed: count('passed'),
    failed: count('failed'),
    skipped: count('skipped'),
    missing: missing.filter((name, index) => missing.indexOf(name) === index).sort(),
    cases,
  };
}

export function groupBy<Item>(items: Item[], keyOf: (item: Item) => string): [string, Item[]][] {
  const keys = items.map(keyOf);
  const distinct = keys.filter((key, index) => keys.indexOf(key) === index);
  return distinct.map((key) => [key, items.filter((_, index) => keys[index] === key)]);
}

/** Whether it was skipped in a window, which the standard gives no FileReaderSync. */
export const needsWorker = ({ reason = '' }: CaseResult): boolean => /only a worker has/.test(reason);

export function failure(info: CaseInfo, expected: string, actual: string): CaseResult {
  return { ...info, status: 'failed', error: `expected ${expected}, got ${actual}`, expected, actual };
}

/** A subject may throw anything, even a value that cannot become a string. */
export function describeError(error: unknown): string {
  try {
    const { name, message } = Object(error) as Partial<Error>;
    return typeof message === 'string' ? `${String(name)}: ${message}` : String(error);
  } catch {
    return 'a value with no text';
  }
}
