require('file-api-polyfill/polyfill');

exports.main = require('file-api-polyfill');
exports.legacy = require('file-api-polyfill/legacy');
exports.testing = require('file-api-polyfill/testing');
