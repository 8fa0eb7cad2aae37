import { queueTask, type Task } from '../platform/tasks.js';

/** One read's tasks on https://w3c.github.io/FileAPI/#fileReadingTaskSource */
export class ReadingTasks {
  /** Once true, those that are queued never run. */
  areRemoved = false;

  /**
   * In a browser, the promise jobs of an event's listeners run before the task that fired it goes on. A script can only
   * get that by ending its task, so the steps after such an event are given apart, as `rest`. Being part of a task that
   * has begun, they cannot be removed.
   */
  queue(steps: Task, rest?: Task): void {
    let hasBegun = false;
    queueTask(() => {
      hasBegun = !this.areRemoved;
      if (hasBegun) steps();
    });
    if (rest) queueTask(() => hasBegun && rest());
  }
}
