import { builtin } from './node-builtins.js';
import { globalScope, isWorkerd, once, type Scope } from './runtime.js';

type Task = () => void;
type Scheduler = (task: Task) => void;

function isFake(timer: Scope): boolean {
  return 'clock' in timer || 'mock' in timer;
}

export function hasFakeTimers(scope: Scope): boolean {
  return isFake(Object(scope.setTimeout));
}

/** Messages are real tasks that no timer clamp delays and no fake clock controls. */
function messageScheduler(Channel: Scope): Scheduler {
  let queued: Task[] = [];
  let running: (Task | undefined)[] = [];
  let next = 0;
  let turn = 0;

  // Node drains one port before it returns to the event loop, so two take turns.
  const channels = [new Channel(), new Channel()];
  const hold = (isHeld: boolean): void => channels.forEach(({ port1 }) => port1[isHeld ? 'ref' : 'unref']?.());
  const post = (): void => channels[(turn ^= 1)].port2.postMessage(0);

  const runNext = (): void => {
    if (next === running.length) {
      running = queued;
      queued = [];
      next = 0;
    }
    const task = running[next];
    running[next++] = undefined;
    if (next < running.length || queued.length > 0) post();
    else hold(false);
    task?.();
  };
  for (const { port1 } of channels) port1.onmessage = runNext;

  return (task) => {
    if (queued.push(task) > 1 || next < running.length) return;
    hold(true);
    post();
  };
}

// Taken at import, so that fake timers switched on later change nothing.
const setImmediate = builtin('timers')?.setImmediate;
const { setTimeout } = globalScope;

const scheduler = once((): Scheduler => {
  // Fake timers replace even the `timers` module's function. Every library's stand-in shows in its name or marks.
  if (setImmediate?.name === 'setImmediate' && !isFake(setImmediate)) return (task) => setImmediate(task);

  // In workerd a channel belongs to the request that made it, and timers are not clamped.
  const Channel = isWorkerd ? undefined : (builtin('worker_threads') ?? globalScope).MessageChannel;
  if (Channel) return messageScheduler(Channel);

  if (setTimeout) return (task) => setTimeout(task, 0);
  return (task) => Promise.resolve().then(task);
});

/** Runs `task` after all those queued before it. The process stays open until then, and no longer. */
export function queueTask(task: Task): void {
  scheduler()(task);
}

export function nextTask(): Promise<void> {
  return new Promise((resolve) => queueTask(resolve));
}

/** https://html.spec.whatwg.org/multipage/webappapis.html#report-an-exception */
export function reportException(error: unknown): void {
  if (typeof globalScope.reportError === 'function') {
    globalScope.reportError(error);
    return;
  }
  queueTask(() => {
    throw error;
  });
}
