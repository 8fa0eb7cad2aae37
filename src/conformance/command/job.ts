// The command runs no subject itself. It hands a job to a child process or a browser, which answers with messages.
import type { CaseInfo, CaseResult } from '../types.js';

export type Scope = 'window' | 'worker' | 'runtime';

export interface Job {
  /** The subject's URL, and its name in messages. With none, the subject is the global object. */
  module?: { url: string; name: string };
  timeout: number;
  /** For the spec-tests: which to run, and how many of those are over. */
  grep?: string;
  from?: number;
  /** In a browser, whether to run just FileReaderSync's cases, in a worker. */
  inWorker?: boolean;
  /** For a testharness.js file. The paths are from `root`. `scripts` ends with the file itself, unless it is a page. */
  test?: { root: string; harness: string; path: string; scripts: string[]; scope: Scope };
}

export type Message =
  | { type: 'refusal'; text: string }
  | { type: 'loaded'; host: string; cases?: CaseInfo[] }
  | { type: 'result'; result: CaseResult }
  | { type: 'subtest'; name: string; error?: string }
  | { type: 'done'; error?: string };

export type Send = (message: Message) => unknown;

/** A place that runs one job at a time. */
export interface JobHost {
  /** `ended` resolves, to what happened, if the process or browser goes away. */
  start(job: Job, receive: (message: Message) => void): Promise<{ ended: Promise<string> }>;
  /** Ends the job. After one that did not finish, nothing of it may be used again. */
  stop(isFinished: boolean): Promise<void>;
  close(): Promise<void>;
}

/** A fault in the call or the module, for which the command exits with 2. */
export class Refusal extends Error {}
