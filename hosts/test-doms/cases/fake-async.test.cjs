const assert = require('node:assert/strict');

require('./fake-async.cjs')(assert.deepEqual);
