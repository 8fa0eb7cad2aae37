import type { Scheduler, Task } from '../platform/event-loop.js';
import { queueTask } from '../platform/tasks.js';

/** One read's tasks on https://w3c.github.io/FileAPI/#fileReadingTaskSource */
export interface ReadingTasks {
  queue: Scheduler;

  /** Those that are queued never run, and nor does any that comes later. */
  removeAll(): void;
}

export function createReadingTasks(): ReadingTasks {
  let tasks: Task[] | undefined = [];
  const runNext = (): void => tasks?.shift()?.();
  return {
    queue(task, followsAtOnce) {
      tasks?.push(task);
      queueTask(runNext, followsAtOnce);
    },
    removeAll: () => (tasks = undefined),
  };
}
