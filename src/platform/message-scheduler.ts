import type { Task } from './tasks.js';

export type Scheduler = (task: Task) => void;

/** A message costs far more than a small read, so one carries this many tasks where it can. */
const TASKS_PER_MESSAGE = 8;

/** Messages are real tasks that no timer clamp delays and no fake clock controls. `post` sends one to a port. */
export function messageScheduler(ports: MessagePort[], post: () => void, onIdle?: () => void): Scheduler {
  let queued: Task[] = [];
  let due: Task[] = [];
  let isPosted = false;
  let haveJobsRun = false;

  const runNext = (): void => {
    const task = due.pop();
    if (!task) return;
    haveJobsRun = false;
    void Promise.resolve().then(() => (haveJobsRun = true));
    task();
  };

  for (const port of ports) {
    port.onmessage = () => {
      if (due.length === 0) [due, queued] = [queued.reverse(), due];
      runNext();
    };
    // HTML runs promise jobs after each listener, which is all that must come between two tasks.
    for (let count = 1; count < TASKS_PER_MESSAGE; count++) {
      port.addEventListener('message', () => haveJobsRun && runNext());
    }
    port.addEventListener('message', () => {
      isPosted = due.length + queued.length > 0;
      if (isPosted) post();
      else onIdle?.();
    });
  }

  return (task) => {
    queued.push(task);
    if (!isPosted) post();
    isPosted = true;
  };
}
