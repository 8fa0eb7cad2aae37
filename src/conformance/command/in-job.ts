// What a job does alike in a child process and in a browser.
import { describeError } from '../results.js';
import { casesFor } from '../run.js';
import { exportedBy, INTERFACES, type Subject, toSubject } from '../subject.js';
import type { ConformanceHost } from '../types.js';
import type { StartTimer, Watcher } from '../watcher.js';
import { type Job, type Message, Refusal, type Send } from './job.js';

export async function loadSubject({ module }: Job): Promise<unknown> {
  if (!module) return globalThis;
  let subject: unknown;
  try {
    subject = await exportedBy((await import(module.url)) as Subject);
  } catch (error) {
    throw new Refusal(`${module.name} could not be loaded. ${describeError(error)}`);
  }
  try {
    toSubject(subject, module.name);
  } catch (error) {
    const advice = 'Export them by name, or a window as the default, or write `export default globalThis`.';
    throw new Refusal(`${(error as Error).message} ${advice}`);
  }
  return subject;
}

export const refusalOf = (error: unknown): Message =>
  ({ type: 'refusal', text: error instanceof Error ? error.message : describeError(error) });

export async function runSpecTests(
  job: Job,
  subject: unknown,
  place: { name: string; send: Send; host: ConformanceHost; watcher: Watcher },
): Promise<void> {
  const { name, send, host, watcher } = place;
  const options = { grep: job.grep, timeout: job.timeout, host };
  const cases = casesFor(subject, 'The global object', options, job.inWorker ? 'FileReaderSync' : undefined);
  await send({ type: 'loaded', host: name, cases: cases.map(({ info }) => info) });
  for (const testCase of cases.slice(job.from)) {
    const result = await testCase.run(watcher);
    await send({ type: 'result', result });
    // What ran out of time may still be running, so the next case gets a new job.
    if (result.actual?.startsWith('none in ')) break;
  }
  await send({ type: 'done' });
}

/** A testharness.js file takes its classes from the global object, so none of the host's may pass in their place. */
export function putOnGlobal(value: unknown): void {
  if (value === globalThis) return;
  const subject = toSubject(value, 'The subject');
  const scope = globalThis as Subject;
  // A library of readers alone works on the host's blobs and events.
  const kept = ['ProgressEvent', ...(subject.Blob ? [] : ['Blob', 'File'])];
  for (const name of [...INTERFACES, 'DOMException', 'Event', 'EventTarget']) {
    const isWithheld = name === 'FileReaderSync' && 'document' in scope;
    if (subject[name] && !isWithheld) {
      const flags = { writable: true, enumerable: false, configurable: true };
      Object.defineProperty(scope, name, { value: subject[name], ...flags });
    } else if (INTERFACES.includes(name) && !kept.includes(name)) {
      Reflect.deleteProperty(scope, name);
    }
  }
}

interface Outcome {
  name: string;
  status: number;
  message: string | null;
}

export interface Harness {
  setup(properties: object): void;
  timeout(): void;
  add_result_callback(callback: (test: Outcome) => void): void;
  add_completion_callback(callback: (tests: Outcome[], status: Outcome) => void): void;
}

/** Sends what testharness.js, which has just been loaded, finds. */
export function reportHarness(harness: Harness, send: Send, timeout: number, startTimer: StartTimer): void {
  const sent = new Set<Outcome>();
  const limit = (): (() => void) => startTimer(() => harness.timeout(), timeout);
  let stopTimer = limit();
  function sendSubtest(test: Outcome): void {
    if (sent.has(test)) return;
    sent.add(test);
    const error = test.status === 0 ? undefined : test.message || 'It did not run to its end';
    send({ type: 'subtest', name: test.name, error });
  }

  harness.setup({ output: false, explicit_timeout: true });
  harness.add_result_callback((test) => {
    stopTimer();
    stopTimer = limit();
    sendSubtest(test);
  });
  harness.add_completion_callback((tests, { status, message }) => {
    stopTimer();
    tests.forEach(sendSubtest);
    send({ type: 'done', error: status === 0 ? undefined : message || 'a time-out' });
  });
}
