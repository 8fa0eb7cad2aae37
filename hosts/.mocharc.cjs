// `npm test` names npm's own Node by path, because node_modules/.bin/node, the newest Node, comes first on its PATH.
module.exports = {
  spec: ['*/*.test.js'],
  require: ['./support/no-new-skips.js'],
  // Only there to end a hang, so it leaves room for a busy machine.
  timeout: 180000,
  'fail-zero': true,
};
