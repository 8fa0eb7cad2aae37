// The script of a job's page and workers. The server calls what it puts on the global object.
import { startHostTimer, watchBrowserScope } from '../watcher.js';
import { type Harness, loadSubject, putOnGlobal, refusalOf, reportHarness, runSpecTests } from './in-job.js';
import type { Job, Message } from './job.js';

// Taken now, as the subject may replace it.
const hostFetch = fetch.bind(self);
let sending: Promise<unknown> = Promise.resolve();

/** Messages go in order. The answer to a job's last one is the next job's page. */
const sender = (address: string) => (message: Message): Promise<unknown> => (sending = sending.then(async () => {
  const next = await (await hostFetch(address, { method: 'POST', body: JSON.stringify(message) })).text();
  if (next) location.replace(next);
}));

const conformanceJob = {
  async runCases(job: Job, address: string): Promise<void> {
    const send = sender(address);
    try {
      await runSpecTests(job, await loadSubject(job), { name: navigator.userAgent, send, ...watchBrowserScope() });
    } catch (error) {
      await send(refusalOf(error));
    }
  },

  /** A module loads in its own time, so the test's page is written only then. The window stays the same. */
  async loadThenWrite(job: Job, address: string, html: string): Promise<void> {
    try {
      putOnGlobal(await loadSubject(job));
    } catch (error) {
      return void sender(address)(refusalOf(error));
    }
    document.open();
    document.write(html);
    document.close();
  },

  async loadInWorker(job: Job): Promise<void> {
    putOnGlobal(await loadSubject(job));
  },

  report(job: Job, address: string): void {
    const send = sender(address);
    void send({ type: 'loaded', host: navigator.userAgent });
    reportHarness(self as unknown as Harness, send, job.timeout, startHostTimer);
  },
};

Object.assign(self, { conformanceJob });
