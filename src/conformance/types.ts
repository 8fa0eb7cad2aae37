/** What some cases need of the place they run in. A case whose hook is absent is skipped. */
export interface ConformanceHost {
  /** The value of an expression in another realm, such as a new frame or a `node:vm` context. */
  evaluateInNewRealm?: (source: string) => unknown;
  /** Awaits `action()`, and resolves to the exceptions that the host reported as uncaught meanwhile. */
  collectReportedErrors?: (action: () => Promise<void>) => Promise<unknown[]>;
}

export interface ConformanceOptions {
  /** Run only the cases whose title matches. A string is a regular expression's source. */
  grep?: string | RegExp;
  /** The milliseconds after which a case fails. The default is 10,000. An engine with no timers has no limit. */
  timeout?: number;
  host?: ConformanceHost;
  /** Called as each case ends. */
  onResult?: (result: CaseResult, done: number, total: number) => void;
}

export interface CaseInfo {
  title: string;
  /** The interface under test. For a testharness.js file, its folder and the scope that it ran in. */
  interface: string;
  /** The section of the standard, or the test's file. */
  link: string;
}

export interface CaseResult extends CaseInfo {
  status: 'passed' | 'failed' | 'skipped';
  /** Why it failed, in one sentence. */
  error?: string;
  expected?: string;
  actual?: string;
  /** Set if it failed because the subject lacks the interface. */
  missing?: true;
  /** Why it was skipped. */
  reason?: string;
}

export interface ConformanceResult {
  passed: number;
  failed: number;
  skipped: number;
  /** The interfaces that the subject lacks. Their cases count as failed. */
  missing: string[];
  cases: CaseResult[];
}

/** The `describe` and `it` of mocha, Jest, Vitest or `node:test`. */
export interface TestRunner {
  describe: (title: string, body: () => void) => unknown;
  it: ((title: string, body: () => void | Promise<void>) => unknown) & {
    skip: (title: string, body: () => void) => unknown;
  };
}
