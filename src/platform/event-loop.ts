import { messageScheduler, type Scheduler } from './message-scheduler.js';
import { globalScope, once } from './runtime.js';

// Taken at import, so that fake timers switched on later change nothing.
const { setTimeout } = globalScope;

/** For a host whose messages do not serve. With no timers either, it has no tasks at all. */
export const scheduleByTimer: Scheduler = (task) => {
  if (setTimeout) setTimeout(task, 0);
  else void Promise.resolve().then(task);
};

const scheduler = once(() => {
  const { MessageChannel } = globalScope;
  return MessageChannel ? messageScheduler(MessageChannel) : scheduleByTimer;
});

export const schedule: Scheduler = (task) => scheduler()(task);
