// A root hook of mocha's: a whole run fails if it skipped a test that is not listed here or counted in counts.json.

const accepted = [
  /^Test DOMs: jest 29 on Node 26\b.*\(it aborts on printing jsdom's File/,
  /^Test DOMs: .* on Node 20\b.*\(needs Node 22\)$/,
  /^Firefox .* \(this browser has no gc\(\)\)$/,
];

/** The full titles of the skipped tests under `suite` that nothing accepts. */
export function newSkipsIn(suite) {
  if (suite.isCounted) return [];
  const skipped = suite.tests.filter((test) => test.isPending()).map((test) => test.fullTitle());
  return [...skipped.filter((title) => !accepted.some((it) => it.test(title))), ...suite.suites.flatMap(newSkipsIn)];
}

export const mochaHooks = {
  afterAll() {
    const titles = newSkipsIn(this.test.parent);
    if (titles.length > 0) throw new Error(['These skips are new:', ...titles].join('\n  '));
  },
};
