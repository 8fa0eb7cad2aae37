import { schedule } from '#event-loop';
import type { Task } from './event-loop.js';
import { globalScope } from './runtime.js';

/** Set while a second clock may run the tasks. It gives what the event loop should run in a task's place. */
let share: ((task: Task) => Task) | undefined;

/**
 * Runs `task` after all those queued before it, and after their promise jobs. What a task queues waits for a later turn
 * of the event loop. The process stays open until then, and no longer.
 */
export function queueTask(task: Task, followsAtOnce?: boolean): void {
  schedule(share ? share(task) : task, followsAtOnce);
}

export function nextTask(): Promise<void> {
  return new Promise((resolve) => queueTask(resolve));
}

/**
 * Lets a second clock, such as a fake one, race the event loop: each task runs once, for whichever comes first.
 * `offer` is called for each task that is queued. Its `drain` runs every task at once, those that they queue included.
 * `step` runs only the first, and says whether more are left. What `offer` returns is called when none is left.
 * The result ends the sharing.
 */
export function shareTasksWith(
  offer: (drain: () => void, step: () => boolean) => (() => void) | undefined,
): () => void {
  const pending = new Set<Task>();
  const cancels: ((() => void) | undefined)[] = [];
  let isRunning = false;

  // A listener that advances the clock must not start the next task inside its own.
  const drain = (): void => {
    if (!isRunning) pending.forEach((run) => run());
  };
  const step = (): boolean => {
    if (!isRunning) pending.values().next().value?.();
    return pending.size > 0;
  };

  const outer = share;
  const ours = (task: Task): Task => {
    const run = (): void => {
      if (!pending.delete(run)) return;
      isRunning = true;
      try {
        task();
      } finally {
        isRunning = false;
        if (pending.size === 0) for (const cancel of cancels.splice(0)) cancel?.();
      }
    };
    pending.add(run);
    cancels.push(offer(drain, step));
    return outer ? outer(run) : run;
  };
  share = ours;
  return () => {
    if (share === ours) share = outer;
  };
}

/** https://html.spec.whatwg.org/multipage/webappapis.html#report-an-exception */
export function reportException(error: unknown): void {
  try {
    (globalScope as typeof globalThis).reportError(error);
  } catch {
    queueTask(() => {
      throw error;
    });
  }
}
