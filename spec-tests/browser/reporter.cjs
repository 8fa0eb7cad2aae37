// A karma reporter: each failure, the reasons for skips, and the counts.

function tally(map, key) {
  map.set(key, (map.get(key) ?? 0) + 1);
}

module.exports = function SummaryReporter() {
  const suites = new Map();
  const skips = new Map();

  this.onSpecComplete = (browser, { suite, description, skipped, success, log }) => {
    const name = suite[0] ?? 'Other:';
    if (!suites.has(name)) suites.set(name, { passed: 0, failed: 0, skipped: 0 });
    if (skipped) {
      suites.get(name).skipped++;
      tally(skips, /\[skipped: (.*)\]$/.exec(description)?.[1] ?? description);
    } else if (success) {
      suites.get(name).passed++;
    } else {
      suites.get(name).failed++;
      console.log(`FAILED ${[...suite, description].join(' ')}\n  ${log[0]?.split('\n')[0]}`);
    }
  };

  this.onBrowserError = (browser, error) => console.log(`ERROR in ${browser.name}: ${error?.message ?? error}`);

  this.onRunComplete = (browsers, { success, failed, error }) => {
    browsers.forEach((browser) => console.log(browser.name));
    skips.forEach((count, reason) => console.log(`  ${count} skipped: ${reason}`));
    suites.forEach((n, name) => console.log(`${name} ${n.passed} passed, ${n.failed} failed, ${n.skipped} skipped`));
    if (error) console.log('The run ended early with an error.');
    console.log(`${success} passed, ${failed} failed`);
  };
};
