const { availableParallelism } = require('node:os');

module.exports = {
  spec: ['spec-tests/node/*.test.js', 'test/*.test.js'],
  parallel: true,
  // Some files take gigabytes of memory.
  jobs: Math.min(availableParallelism(), 4),
  'node-option': ['expose-gc'],
  // Only there to end a hang, so it leaves room for a busy machine.
  timeout: 30000,
};
