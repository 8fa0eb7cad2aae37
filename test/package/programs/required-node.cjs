require('file-api-polyfill/testing/setup');

exports.node = require('file-api-polyfill/node');
