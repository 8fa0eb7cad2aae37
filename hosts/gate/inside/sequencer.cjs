module.exports = class ByName {
  sort(tests) {
    return tests.toSorted((a, b) => a.path.localeCompare(b.path));
  }

  cacheResults() {}
};
