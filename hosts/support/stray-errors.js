/**
 * Calls `report` with each error that no code catches: unhandled rejections and uncaught exceptions. `process` has to
 * be Node's real one, not the copy in a test runner's sandbox. A bare engine tells of none.
 */
export function watchStrayErrors(report, scope, process) {
  const fromEvent = (event) => report(event.reason ?? event.error ?? event.message);
  ['unhandledRejection', 'uncaughtException'].forEach((type) => process?.on(type, report));
  ['unhandledrejection', 'error'].forEach((type) => scope.addEventListener?.(type, fromEvent));
}
