import type { HostAdapter } from '../../bridge/adapter.js';
import { hasFakeTimers } from '../../platform/fake-timers.js';
import { builtin, isSandbox } from '../../platform/node-builtins.js';
import { globalScope } from '../../platform/runtime.js';
import { shareTasksWith } from '../../platform/tasks.js';

/**
 * Jest's clock does not drive the DOM's reads, but they are short, and mostly over by the time that
 * `runAllTimersAsync()`, which waits for a real timer, resolves. Ours always are, by fitting into an earlier one.
 */
function withinOneTimer(timers: typeof import('node:timers'), process: NodeJS.Process): () => void {
  const nextTick = process.nextTick.bind(process);
  return shareTasksWith((_, step) => {
    if (!hasFakeTimers(globalScope)) return undefined;
    // A tick that is asked for in a promise job follows all such jobs, as the next task would.
    const run = (): void => void (step() && Promise.resolve().then(() => nextTick(run)));
    const timer = timers.setTimeout(run, 0);
    return () => timers.clearTimeout(timer);
  });
}

/** Jest, and any runner that puts a DOM's window in a sandbox. */
export const jest: HostAdapter = {
  applies: (scope) => scope === globalScope && scope.document !== undefined,

  bridge(patches) {
    const timers = builtin('timers');
    if (timers && isSandbox() && patches.target.FileReader) patches.onUndo(withinOneTimer(timers, process));
  },
};
