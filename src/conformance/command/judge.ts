// Runs jobs until each case has a result. A job that hangs or dies fails the case that it was in, and no other.
import { existsSync } from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { failure, needsWorker, summarize } from '../results.js';
import type { CaseInfo, CaseResult, ConformanceResult } from '../types.js';
import { browserHost } from './browser-host.js';
import type { BrowserName } from './browsers.js';
import { type Job, type JobHost, type Message, Refusal } from './job.js';
import { resolveModule } from './modules.js';
import { runtimeHost } from './runtime-host.js';
import { fileFor, type Planned, planTests } from './wpt-tree.js';

export interface Call {
  module?: string;
  /** In a browser, a classic script that runs first in every scope. */
  script?: string;
  browser?: BrowserName;
  wpt?: string;
  grep?: string;
  timeout: number;
  onProgress?: (done: number, total: number, title: string) => void;
}

export interface Report extends ConformanceResult {
  subject: string;
  host: string;
}

/** For a browser to start and a module to load. */
const LOAD_MS = 60000;

/** A job keeps its own time limit unless it is blocked. This is how much longer it gets to say so. */
const GRACE_MS = 2000;

/** Resolves to the host's name if the subject loaded, and to what went wrong if the job did not end well. */
async function runJob(host: JobHost, job: Job, receive: (message: Message) => void) {
  let name: string | undefined;
  let timer: ReturnType<typeof setTimeout> | undefined;
  let isOver = false;
  const last = await new Promise<Message | string>((resolve, reject) => {
    const allow = (ms: number, said = ms): void => {
      clearTimeout(timer);
      timer = setTimeout(resolve, ms, `none in ${said} ms`);
    };
    allow(Math.max(LOAD_MS, job.timeout));
    host.start(job, (message) => {
      if (isOver) return;
      allow(job.timeout + GRACE_MS, job.timeout);
      if (message.type === 'loaded') name = message.host;
      if (message.type === 'done' || message.type === 'refusal') resolve(message);
      else receive(message);
    }).then(({ ended }) => ended).then((what) => resolve(`none, as ${what}`), reject);
  });
  isOver = true;
  clearTimeout(timer);
  await host.stop(typeof last !== 'string' && last.type === 'done');
  if (typeof last === 'string') return { name, error: last };
  if (last.type === 'refusal') throw new Refusal(last.text);
  return { name, error: last.type === 'done' ? last.error : undefined };
}

const notLoaded = (job: Job, error = ''): Refusal =>
  new Refusal(`${job.module?.name ?? 'The cases'} could not be loaded. Expected an answer, got ${error}.`);

async function runSpecTests(host: JobHost, job: Job, { onProgress }: Call): Promise<[string, CaseResult[]]> {
  const results: CaseResult[] = [];
  let cases: CaseInfo[] = [];
  let hostName = '';
  do {
    const { name, error } = await runJob(host, { ...job, from: results.length }, (message) => {
      if (message.type === 'loaded') cases = message.cases ?? [];
      if (message.type === 'result') results.push(message.result);
      onProgress?.(results.length, cases.length, cases.at(results.length)?.title ?? '');
    });
    hostName = name ?? hostName;
    if (!hostName) throw notLoaded(job, error);
    if (error && results.length < cases.length) results.push(failure(cases[results.length], 'a result', error));
  } while (results.length < cases.length);
  return [hostName, results];
}

/** A window has no FileReaderSync, so a worker runs those cases. They stay skipped if the module needs a window. */
async function withWorkerResults(host: JobHost, job: Job, call: Call, results: CaseResult[]): Promise<CaseResult[]> {
  if (!call.browser || !results.some(needsWorker)) return results;
  const [, inWorker] = await runSpecTests(host, { ...job, inWorker: true }, call).catch((error: unknown) => {
    if (!(error instanceof Refusal)) throw error;
    return ['', []] as [string, CaseResult[]];
  });
  return results.map((result) => inWorker.find(({ title }) => title === result.title) ?? result);
}

async function runTests(host: JobHost, job: Job, plan: Planned[], call: Call): Promise<[string, CaseResult[]]> {
  const pattern = new RegExp(job.grep ?? '');
  const titleOf = ({ path: file, scope }: Planned): string =>
    file.slice(1) + (scope === 'runtime' ? '' : ` (${scope})`);
  // A subtest's name is known only once its file has run.
  const named = plan.filter((test) => pattern.test(titleOf(test)));
  const tests = named.length > 0 ? named : plan;
  const results: CaseResult[] = [];
  let hostName = '';

  for (const [index, test] of tests.entries()) {
    const title = titleOf(test);
    const folder = path.posix.dirname(test.path).slice(1) || '.';
    const link = pathToFileURL(fileFor(test, test.path)).href;
    const info = { title, interface: folder + title.slice(test.path.length - 1), link };
    call.onProgress?.(index, tests.length, title);
    if (test.skip) {
      results.push({ ...info, status: 'skipped', reason: test.skip });
      continue;
    }
    const before = results.length;
    const { name, error } = await runJob(host, { ...job, test }, (message) => {
      if (message.type !== 'subtest') return;
      const subtest = { ...info, title: `${title} > ${message.name}` };
      // Such a subtest stops before it reaches the File API.
      if (/Float16Array is not defined|variable: Float16Array/.test(message.error ?? '')) {
        results.push({ ...subtest, status: 'skipped', reason: 'needs Float16Array' });
      } else {
        results.push({ ...subtest, status: message.error ? 'failed' : 'passed', error: message.error });
      }
    });
    hostName = name ?? hostName;
    // A page may fail before its harness loads, but a browser that cannot start fails no test.
    if (!hostName && (!call.browser || error?.startsWith('none, as'))) throw notLoaded(job, error);
    if (error || results.length === before) results.push(failure(info, 'a whole run', error ?? 'no subtest'));
  }
  const kept = named.length > 0 ? results : results.filter(({ title }) => pattern.test(title));
  if (kept.length === 0) throw new Refusal(`No test's title matches ${pattern.source}.`);
  if (kept.every(({ status }) => status === 'skipped')) throw new Refusal(`No test can run here: ${kept[0].reason}.`);
  return [hostName, kept];
}

function findModule(name: string, inBrowser: boolean): Job['module'] {
  try {
    const specifier = existsSync(name) && /\.\w+$/.test(name) ? pathToFileURL(name).href : name;
    return { name, url: resolveModule(specifier, pathToFileURL('index.js'), inBrowser).href };
  } catch (error) {
    throw new Refusal(`${name} is neither a file nor an installed package. ${(error as Error).message}`);
  }
}

export async function judge(call: Call): Promise<Report> {
  const { browser, grep, timeout } = call;
  const module = call.module === undefined ? undefined : findModule(call.module, Boolean(browser));
  const plan = call.wpt === undefined ? undefined : planTests(call.wpt, Boolean(browser));
  const host = browser ? await browserHost(browser, module, call.script) : runtimeHost();
  try {
    const job = { module, grep, timeout };
    const [name, cases] = await (plan ? runTests(host, job, plan, call) : runSpecTests(host, job, call));
    const results = await withWorkerResults(host, job, call, cases);
    return { subject: call.module ?? 'the globals', host: name, ...summarize(results) };
  } finally {
    await host.close();
  }
}
