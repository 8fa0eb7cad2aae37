import type { HostAdapter } from '../bridge/adapter.js';

export const workerd: HostAdapter = {
  applies: (scope) => typeof scope.WebSocketPair === 'function',
  forbidsTrialReads: true,
};
