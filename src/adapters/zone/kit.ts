import { member } from '../../platform/runtime.js';
import { shareTasksWith } from '../../platform/tasks.js';
import type { TestTool } from '../kit.js';

interface Zone {
  get(key: string): unknown;
  scheduleMicroTask(source: string, callback: () => void): unknown;
}

/** A task waits this many rounds of promise jobs, since a zone does not say when none is left. */
const ROUNDS = 50;

/**
 * Lets Angular's `fakeAsync` run a read's tasks. They are microtasks there, which `flush()` and `tick()` run too: a
 * timer would fail each test that leaves a read running, unless it flushes at its end.
 */
export const fakeAsync: TestTool = (patches) => {
  let driving: Zone | undefined;
  const stop = shareTasksWith((_, step) => {
    const zone = member(patches.target.Zone, 'current') as Zone | undefined;
    if (zone === driving || !zone?.get?.('FakeAsyncTestZoneSpec')) return undefined;
    driving = zone;
    const wait = (rounds: number): void => {
      zone.scheduleMicroTask('FileReader', () => {
        if (rounds > 0) wait(rounds - 1);
        else if (step()) wait(ROUNDS);
      });
    };
    wait(ROUNDS);
    return () => (driving = undefined);
  });
  patches.onUndo(stop);
};
