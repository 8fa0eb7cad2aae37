// Why an environment leaves out some scenarios. Its `skips` is a list of these, and the gate reports and counts them.

export const hanging = (pattern) => ({ pattern, reason: 'they never finish without us' });

export const racing = {
  pattern: '^fake timers, .*(Async|none left)',
  reason: "they race the DOM's own reader, so they run only under force, as gains",
  exceptUnder: 'force',
};

export const loadingFetchFirst = {
  pattern: 'earlier|the looks of',
  reason: "they would load Node's fetch before us, which binds it to the Blob that is global then",
};

export const withOtherFiles = { pattern: ': (?!a ponyfill)', reason: 'the same host runs them with no ponyfill File' };

export const leavingOurServer = {
  pattern: '^a revoked blob URL',
  reason: 'Bun would take it for a host name, and look that up',
};
