// Where there are no symbols, names that begin with "@@" serve. core-js's would add setters to Object.prototype.
var count = 0;

function uniqueName(description) {
  return '@@' + description + '#' + count++;
}

uniqueName['for'] = function (key) {
  return '@@' + key;
};

['asyncIterator', 'hasInstance', 'iterator', 'toPrimitive', 'toStringTag'].forEach(function (name) {
  uniqueName[name] = '@@' + name;
});

module.exports = globalThis.Symbol || uniqueName;
