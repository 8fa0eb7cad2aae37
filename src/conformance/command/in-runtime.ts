// The child process, in Node, Bun or Deno. Its arguments are a job and the file that its messages go to.
import { appendFileSync, readFileSync } from 'node:fs';
import path from 'node:path';
import process from 'node:process';
import { clearTimeout, setImmediate, setTimeout } from 'node:timers';
import { runInNewContext, runInThisContext } from 'node:vm';
import { describeError } from '../results.js';
import { Watcher } from '../watcher.js';
import { type Harness, loadSubject, putOnGlobal, refusalOf, reportHarness, runSpecTests } from './in-job.js';
import type { Job, Message } from './job.js';
import { fileFor } from './wpt-tree.js';

const job = JSON.parse(process.argv[2]) as Job;
const { bun, deno, node } = process.versions;
const name = bun ? `Bun ${bun}` : deno ? `Deno ${deno}` : `Node ${node}`;

/** Written at once, so that a crash loses nothing. */
const send = (message: Message): void => appendFileSync(process.argv[3], `${JSON.stringify(message)}\n`);

/** A time limit must not count as work, or a case that waits for nothing would sit it out. */
function startTimer(callback: () => void, ms: number): () => void {
  const timer = setTimeout(callback, ms).unref();
  return () => clearTimeout(timer);
}

let onIdle: (() => void) | undefined;
// The event comes again only if its listener has made new work.
process.on('beforeExit', () => onIdle && setImmediate(() => onIdle?.()));

/** With no work left in the process, a wait can never end, so there is no need to sit out the time limit. */
function whenStuck(giveUp: () => void): void {
  onIdle = () => {
    onIdle = giveUp;
    // A port or timer that does not keep the process alive gets a last chance.
    setTimeout(() => undefined, 100);
  };
}

const onUncaught = (listener: (error: unknown) => void): unknown =>
  process.on('uncaughtException', listener).on('unhandledRejection', listener);

function runCases(subject: unknown): Promise<void> {
  const watcher = new Watcher(() => new Promise<void>((resolve) => {
    onIdle = resolve;
    startTimer(resolve, 15);
  }).then(watch), startTimer);
  const watch = (): void => whenStuck(() => watcher.fail?.('a result', 'none, with no task left to bring one'));
  watch();
  onUncaught((error) => watcher.report(error));
  // A test DOM reports a listener's exception to its window.
  const { document, addEventListener } = subject as Partial<Window>;
  if (document) addEventListener?.call(subject, 'error', (event) => watcher.report((event as ErrorEvent).error));
  const host = { evaluateInNewRealm: runInNewContext, collectReportedErrors: watcher.collectReportedErrors };
  return runSpecTests(job, subject, { name, send, host, watcher });
}

/** Makes the global object enough like a worker's for testharness.js, and runs a file. */
function runHarness(subject: unknown, test: NonNullable<Job['test']>): void {
  const scope = globalThis as Record<string, unknown>;
  function evaluate(url: string): void {
    const filename = fileFor(test, path.posix.resolve(path.posix.dirname(test.path), url));
    runInThisContext(readFileSync(filename, 'utf8'), { filename });
  }

  putOnGlobal(subject);
  scope.self ??= scope;
  scope.GLOBAL = { isWindow: () => false, isWorker: () => true, isShadowRealm: () => false };
  // Node 20 has no navigator, and the tests of line endings ask it for the platform.
  scope.navigator ??= { platform: process.platform === 'win32' ? 'Win32' : process.platform };
  scope.importScripts = (...urls: string[]) => urls.filter((url) => !url.endsWith('/testharness.js')).forEach(evaluate);

  evaluate('/resources/testharness.js');
  // Defined after testharness.js has chosen how to report. idlharness.js judges [Exposed] by it.
  scope.DedicatedWorkerGlobalScope = Object.defineProperty(() => undefined, Symbol.hasInstance, {
    value: (value: unknown) => value === scope,
  });
  let uncaught: string | undefined;
  const note = (error: unknown): unknown => (uncaught ??= describeError(error));
  onUncaught(note);
  const loaded = scope as unknown as Harness;
  send({ type: 'loaded', host: name });
  reportHarness(loaded, (message) => {
    send(message.type === 'done' && uncaught ? { type: 'done', error: uncaught } : message);
  }, job.timeout, startTimer);
  whenStuck(() => loaded.timeout());
  try {
    test.scripts.forEach(evaluate);
  } catch (error) {
    note(error);
  }
}

try {
  const subject = await loadSubject(job);
  if (job.test) runHarness(subject, job.test);
  else void runCases(subject).catch((error: unknown) => send(refusalOf(error)));
} catch (error) {
  send(refusalOf(error));
}
