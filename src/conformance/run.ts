import { defineCases as define, listCases, type SpecCase } from '../../spec-tests/index.js';
import { DEFAULT_TIMEOUT, describeError, failure, summarize } from './results.js';
import { toSubject } from './subject.js';
import type {
  CaseInfo, CaseResult, ConformanceHost, ConformanceOptions, ConformanceResult, TestRunner,
} from './types.js';
import { startHostTimer, type Watcher } from './watcher.js';

export interface Case {
  info: CaseInfo;
  run(watcher?: Watcher): Promise<CaseResult>;
}

function thrown(info: CaseInfo, error: unknown): CaseResult {
  const { name, message, expected, actual } = Object(error) as Record<string, unknown>;
  if (name !== 'AssertionError' || typeof expected !== 'string' || typeof actual !== 'string') {
    return failure(info, 'no exception', describeError(error));
  }
  return { ...failure(info, expected, actual), error: String(message) };
}

async function runCase(spec: SpecCase, info: CaseInfo, timeout: number, watcher?: Watcher): Promise<CaseResult> {
  if (spec.reason) return { ...info, status: 'skipped', reason: spec.reason };
  if (spec.missing) return { ...failure(info, info.interface, 'nothing: it is missing'), missing: true };

  let failed: CaseResult | undefined;
  let stopTimer: (() => void) | undefined;
  await new Promise<void>((resolve) => {
    function end(result?: CaseResult): void {
      failed ??= result;
      resolve();
    }
    const fail = (expected: string, actual: string): void => end(failure(info, expected, actual));
    if (watcher) watcher.fail = fail;
    stopTimer = (watcher?.startTimer ?? startHostTimer)(() => fail('a result', `none in ${timeout} ms`), timeout);
    Promise.resolve().then(() => spec.body()).then(() => end(), (error: unknown) => end(thrown(info, error)));
  });
  stopTimer?.();
  await watcher?.endCase();
  return failed ?? { ...info, status: 'passed' };
}

/** `name` is what an error calls the subject. `only` names the one interface to judge. */
export function casesFor(subject: unknown, name: string, options: ConformanceOptions, only?: string): Case[] {
  const { grep = '', host, timeout = DEFAULT_TIMEOUT } = options;
  if (!(timeout > 0 && timeout < 2 ** 31)) throw new TypeError(`The timeout ${timeout} is no number of milliseconds.`);
  const cases = listCases({ api: toSubject(subject, name), host, native: true })
    .map((spec): Case => {
      const info = { title: spec.path.join(' > '), interface: spec.interface, link: spec.link };
      return { info, run: (watcher) => runCase(spec, info, timeout, watcher) };
    })
    .filter(({ info }) => info.title.search(grep) >= 0 && info.interface === (only ?? info.interface));
  if (cases.length === 0) throw new TypeError(`No case's title matches ${String(grep)}.`);
  return cases;
}

/** Runs the spec-tests on the classes that `subject` holds: a module's exports, a window or a global object. */
export async function runConformance(subject: object, options: ConformanceOptions = {}): Promise<ConformanceResult> {
  const cases = casesFor(subject, 'runConformance: argument 1 (subject)', options);
  const results: CaseResult[] = [];
  for (const testCase of cases) {
    const result = await testCase.run();
    results.push(result);
    options.onResult?.(result, results.length, cases.length);
  }
  return summarize(results);
}

/** Declares the spec-tests, on the classes that `api` holds, with a test runner's `describe` and `it`. */
export function defineCases({ describe, it, api, host }: TestRunner & { api: object; host?: ConformanceHost }): void {
  if (typeof describe !== 'function' || typeof it !== 'function' || typeof it.skip !== 'function') {
    throw new TypeError("defineCases: describe, it and it.skip must be a test runner's functions.");
  }
  define({ describe, it, host, api: toSubject(api, 'defineCases: api'), native: true });
}
