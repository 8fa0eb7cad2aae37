import type { Task } from './tasks.js';

export type Scheduler = (task: Task) => void;

/** A message costs far more than a small read, so one carries this many tasks where it can. */
const TASKS_PER_MESSAGE = 8;

/** Outside browsers, a port that listens keeps the process open. */
type Port = MessagePort & { ref?(): void; unref?(): void };

/** Messages are real tasks that no timer clamp delays and no fake clock controls. */
export function messageScheduler(Channel: typeof MessageChannel): Scheduler {
  let queued: Task[] = [];
  let due: Task[] = [];
  let isPosted = false;
  let haveJobsRun = false;
  let turn = 0;

  // A host may drain one port before it returns to the event loop, so two take turns.
  const channels: { port1: Port; port2: Port }[] = [new Channel(), new Channel()];
  const hold = (method: 'ref' | 'unref'): void => channels.forEach(({ port1 }) => port1[method]?.());
  const post = (): void => channels[(turn ^= 1)].port2.postMessage(0);

  const runNext = (): void => {
    const task = due.pop();
    if (!task) return;
    haveJobsRun = false;
    void Promise.resolve().then(() => (haveJobsRun = true));
    task();
  };

  for (const { port1 } of channels) {
    port1.onmessage = () => {
      if (due.length === 0) [due, queued] = [queued.reverse(), due];
      runNext();
    };
    // HTML runs promise jobs after each listener, which is all that must come between two tasks.
    for (let count = 1; count < TASKS_PER_MESSAGE; count++) {
      port1.addEventListener('message', () => haveJobsRun && runNext());
    }
    port1.addEventListener('message', () => {
      isPosted = due.length + queued.length > 0;
      if (isPosted) post();
      else hold('unref');
    });
  }

  return (task) => {
    queued.push(task);
    if (isPosted) return;
    isPosted = true;
    hold('ref');
    post();
  };
}
