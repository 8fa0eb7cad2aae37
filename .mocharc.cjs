module.exports = {
  spec: ['spec-tests/node/*.test.js', 'test/*.test.js'],
  'node-option': ['expose-gc'],
  // Only there to end a hang, so it leaves room for a busy machine.
  timeout: 30000,
};
