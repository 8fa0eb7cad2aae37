import { queueTask, type Task } from '../platform/tasks.js';

/** One read's tasks on https://w3c.github.io/FileAPI/#fileReadingTaskSource */
export interface ReadingTasks {
  queue(task: Task): void;

  /** Those that are queued never run, and nor does any that comes later. */
  removeAll(): void;
}

export function createReadingTasks(): ReadingTasks {
  let tasks: Task[] | undefined = [];
  const runNext = (): void => tasks?.shift()?.();
  return {
    queue(task) {
      tasks?.push(task);
      queueTask(runNext);
    },
    removeAll: () => (tasks = undefined),
  };
}
