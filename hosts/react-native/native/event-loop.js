// An app's event loop, on a clock that jumps to the next timer. Hermes's command line has timers that ignore their delay.

const microtasks = [];
const timers = new Map();
let now = 0;
let lastId = 0;

export const queueMicrotask = (job) => void microtasks.push(job);

export function setTimeout(callback, delay, ...args) {
  timers.set(++lastId, { due: now + (Number(delay) || 0), run: () => callback(...args) });
  return lastId;
}

const startTime = Date.now();

export const clock = () => startTime + now;

export const clearTimeout = (id) => void timers.delete(id);

/** Runs until nothing is left to do. */
export function runEventLoop(onError) {
  const attempt = (job) => {
    try {
      job();
    } catch (error) {
      onError(error);
    }
  };
  for (;;) {
    while (microtasks.length > 0) microtasks.splice(0).forEach(attempt);
    if (timers.size === 0) return;
    const [id, timer] = [...timers].reduce((first, other) => (other[1].due < first[1].due ? other : first));
    timers.delete(id);
    now = timer.due;
    attempt(timer.run);
  }
}
