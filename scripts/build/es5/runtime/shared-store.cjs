// In place of the store that core-js would put on the global. It also has core-js use our well-known symbols.
var symbols = require('./symbol.cjs');

module.exports = { wks: { iterator: symbols.iterator, toStringTag: symbols.toStringTag } };
