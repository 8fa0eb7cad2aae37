import { channelScheduler, schedule as scheduleAsOnTheWeb, scheduleByTimer, type Scheduler } from './event-loop.js';
import { isFake } from './fake-timers.js';
import { builtin } from './node-builtins.js';
import { globalScope, isCallable, once } from './runtime.js';

// Taken at import, so that fake timers switched on later change nothing.
const setImmediate = builtin('timers')?.setImmediate;

const scheduler = once((): Scheduler => {
  // Fake timers replace even the `timers` module's function. Every library's stand-in shows in its name or marks.
  if (setImmediate?.name === 'setImmediate' && !isFake(setImmediate)) return (task) => void setImmediate(task);

  // In workerd a channel belongs to the request that made it, and timers are not clamped.
  if (isCallable(globalScope.WebSocketPair)) return scheduleByTimer;

  // A test DOM's sandbox hides the global one.
  const Channel = builtin('worker_threads')?.MessageChannel as typeof MessageChannel | undefined;
  return Channel ? channelScheduler(Channel, true) : scheduleAsOnTheWeb;
});

export const schedule: Scheduler = (task, followsAtOnce) => scheduler()(task, followsAtOnce);
