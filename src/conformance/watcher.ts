import { describeError } from './results.js';
import type { ConformanceHost } from './types.js';

/** Returns what stops the timer. */
export type StartTimer = (callback: () => void, ms: number) => () => void;

/** In an engine with no timers, the time never runs out. */
export const startHostTimer: StartTimer = (callback, ms) => {
  if (typeof setTimeout !== 'function') return () => undefined;
  const timer = setTimeout(callback, ms);
  return () => clearTimeout(timer);
};

/** Lays the uncaught errors of a scope, which the command or the page owns, to the case that is running. */
export class Watcher {
  /** Fails the running case. */
  fail?: (expected: string, actual: string) => void;
  private collected?: unknown[];

  /** `drain` waits for the tasks that a case has left behind. */
  constructor(private readonly drain: () => Promise<void>, readonly startTimer = startHostTimer) {}

  report(error: unknown): void {
    if (this.collected) this.collected.push(error);
    else this.fail?.('no uncaught exception', describeError(error));
  }

  readonly collectReportedErrors = async (action: () => Promise<void>): Promise<unknown[]> => {
    const errors = (this.collected = []);
    await action();
    return errors;
  };

  async endCase(): Promise<void> {
    await this.drain();
    this.fail = this.collected = undefined;
  }
}

/** Watches this window or worker. */
export function watchBrowserScope(): { host: ConformanceHost; watcher: Watcher } {
  const watcher = new Watcher(() => new Promise((resolve) => setTimeout(resolve, 0)));
  self.onerror = (message, _file, _line, _column, error) => {
    watcher.report(error ?? message);
    return true;
  };
  self.addEventListener('unhandledrejection', (event) => {
    event.preventDefault();
    watcher.report(event.reason);
  }, false);

  function evaluateInNewRealm(source: string): unknown {
    const frame = document.body.appendChild(document.createElement('iframe'));
    return (frame.contentWindow as Window & typeof globalThis).eval(source);
  }

  // An old browser's onerror gets only a message.
  const getsErrors = 'ErrorEvent' in self && 'error' in ErrorEvent.prototype;
  const collectReportedErrors = getsErrors ? watcher.collectReportedErrors : undefined;
  return { watcher, host: { collectReportedErrors, ...('document' in self && { evaluateInNewRealm }) } };
}
