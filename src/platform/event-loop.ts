import { attempt, globalScope, isCallable, member, once } from './runtime.js';

export type Task = () => void;

/** A task that `followsAtOnce` has only promise jobs between it and the one queued before, where the host allows. */
export type Scheduler = (task: Task, followsAtOnce?: boolean) => void;

/** Outside browsers, a port that listens keeps the process open. */
type Port = MessagePort & { ref?(): void; unref?(): void };

/** A message costs far more than a small read, so one carries this many tasks where it can. */
const TASKS_PER_MESSAGE = 8;

/** How long a channel's first message may take before timers stand in for it. */
const PATIENCE_MS = 200;

// Taken at import, so that fake timers switched on later change nothing.
const { setTimeout } = globalScope;

const setTimer = (task: Task, delay: number): unknown => attempt(() => setTimeout?.(task, delay));

/** For a host whose messages do not serve. With no timers either, it has no tasks at all. */
export const scheduleByTimer: Scheduler = (task) => {
  if (setTimer(task, 0) === undefined) void Promise.resolve().then(task);
};

/** Messages are real tasks that no timer clamp delays and no fake clock controls. */
export function channelScheduler(Channel: typeof MessageChannel, isProven = false): Scheduler {
  // A host may drain one port before it returns to the event loop, so two take turns.
  const channels: { port1: Port; port2: Port }[] = [new Channel(), new Channel()];
  let turn = 0;
  let queued: Parameters<Scheduler>[] = [];
  let due: Parameters<Scheduler>[] = [];
  let isPosted = false;
  let isSilent = false;
  let haveJobsRun = false;

  const post = (): void => {
    const { port1, port2 } = channels[(turn ^= 1)];
    port1.ref?.();
    port2.postMessage(0);
    isPosted = true;
  };
  const runNext = (): void => {
    const task = due.pop()?.[0];
    if (!task) return;
    haveJobsRun = false;
    void Promise.resolve().then(() => (haveJobsRun = true));
    task();
  };
  const standIn = (): void => scheduleByTimer(() => isSilent && queued.shift()?.[0]());

  for (const { port1 } of channels) {
    port1.onmessage = () => {
      isProven = true;
      isSilent = false;
      if (due.length === 0) [due, queued] = [queued.reverse(), due];
      runNext();
    };
    // HTML runs promise jobs after each listener, which is all that must come between two tasks.
    for (let count = 1; count <= TASKS_PER_MESSAGE; count++) {
      port1.addEventListener('message', () => {
        if (haveJobsRun && (count < TASKS_PER_MESSAGE || due[due.length - 1]?.[1])) runNext();
      });
    }
    port1.addEventListener('message', () => {
      isPosted = false;
      if (due.length + queued.length > 0) post();
      else for (const channel of channels) channel.port1.unref?.();
    });
  }

  post();
  if (!isProven) setTimer(() => (isSilent = !isProven) && queued.forEach(standIn), PATIENCE_MS);

  return (...entry) => {
    queued.push(entry);
    if (isSilent) standIn();
    else if (!isPosted) post();
  };
}

/** zone.js runs a listener in the zone that added it. A channel serves every read, so it must belong to none. */
function outsideZones<T>(make: () => T): T {
  const root = member(globalScope.Zone, 'root');
  const run = member(root, 'run');
  return isCallable(run) ? (run.call(root, make) as T) : make();
}

const scheduler = /* @__PURE__ */ once(() =>
  outsideZones(() => attempt(() => channelScheduler(globalScope.MessageChannel as typeof MessageChannel))),
);

export const schedule: Scheduler = (task, followsAtOnce) => (scheduler() ?? scheduleByTimer)(task, followsAtOnce);
