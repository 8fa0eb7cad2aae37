// Each run gets a new frame, and a worker for FileReaderSync, so that the page itself is never polyfilled.
import { describeError, failure, needsWorker } from '../results.js';
import { casesFor } from '../run.js';
import type { CaseResult } from '../types.js';
import { watchBrowserScope } from '../watcher.js';

export type Frame = Window & typeof globalThis;

type Message = { result: CaseResult; total: number } | { error: string } | { isDone: true };

export interface Run {
  grep: string;
  /** The one interface to judge. */
  only?: string;
  /** Takes a message as JSON. */
  send(text: string): void;
}

/** An old device takes seconds to build a decoder's table. */
const TIMEOUT = 20000;

export async function runHere({ grep, only, send }: Run): Promise<void> {
  const tell = (message: Message): void => send(JSON.stringify(message));
  try {
    const { host, watcher } = watchBrowserScope();
    const cases = casesFor(self, 'This browser', { grep, host, timeout: TIMEOUT }, only);
    for (const testCase of cases) tell({ result: await testCase.run(watcher), total: cases.length });
    tell({ isDone: true });
  } catch (error) {
    tell({ error: describeError(error) });
  }
}

export async function inFrame<Result>(use: (frame: Frame) => Promise<Result>): Promise<Result> {
  const frame = document.createElement('iframe');
  await new Promise((resolve) => {
    frame.onload = resolve;
    document.body.appendChild(frame);
  });
  try {
    return await use(frame.contentWindow as Frame);
  } finally {
    document.body.removeChild(frame);
  }
}

type OnResult = (result: CaseResult, index: number, total: number) => void;

/** `start` begins a run that sends its messages to the function given. */
const collect = (onResult: OnResult, start: (send: Run['send']) => void) => new Promise<void>((resolve, reject) => {
  let count = 0;
  let timer: ReturnType<typeof setTimeout> | undefined;
  function wait(): void {
    timer = setTimeout(() => reject(new Error('It stopped answering.')), 3 * TIMEOUT);
  }
  wait();
  start((text) => {
    const message = JSON.parse(text) as Message;
    clearTimeout(timer);
    if ('error' in message) return reject(new Error(message.error));
    if ('isDone' in message) return resolve();
    wait();
    onResult(message.result, count++, message.total);
  });
});

function inWorker(text: string, onResult: OnResult): Promise<void> {
  let worker: Worker | undefined;
  return collect(onResult, (send) => {
    worker = new Worker(URL.createObjectURL(new Blob([text], { type: 'text/javascript' })));
    worker.onmessage = ({ data }) => send(data as string);
    worker.onerror = ({ message }) => send(JSON.stringify({ error: message }));
  }).finally(() => worker?.terminate());
}

/** Runs the cases after `script`. One that needs a worker is reported twice: as skipped, and with its result. */
export async function runWith(script: string, grep: string, onResult: OnResult): Promise<void> {
  const runner = (document.getElementById('runner') as HTMLScriptElement).text;
  const results: CaseResult[] = [];
  let scriptError: string | undefined;
  await inFrame((frame) => collect((result, index, total) => {
    // The browser's own classes must not pass in the name of a script that did not load.
    const { title, interface: name, link } = result;
    results.push(scriptError ? failure({ title, interface: name, link }, 'the script to load', scriptError) : result);
    onResult(results[index], index, total);
  }, (send) => {
    try {
      frame.eval(script);
    } catch (error) {
      scriptError = describeError(error);
    }
    Object.assign(frame, { conformanceRun: { grep, send } }).eval(runner);
  }));
  if (!results.some(needsWorker)) return;

  const titles = results.map(({ title }) => title);
  function replace(result: CaseResult): void {
    const index = titles.indexOf(result.title);
    onResult((results[index] = result), index, results.length);
  }
  const run = `{ grep: ${JSON.stringify(grep)}, only: "FileReaderSync", send: function (text) { postMessage(text); } }`;
  await inWorker(`${script}\n;self.conformanceRun = ${run};\n${runner}`, replace).catch((error: unknown) => {
    const reason = `needs a worker, and none could run it here (${describeError(error)})`;
    results.filter(needsWorker).forEach((result) => replace({ ...result, reason }));
  });
}
