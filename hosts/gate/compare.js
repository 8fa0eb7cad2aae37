// Judges one environment's reports. Like run-scenarios.js and scenarios/, it imports nothing of Node's.

const ours = ['Blob', 'File', 'FileReader'];

/**
 * Throws unless a report shows that it was made in the way that it claims: 'without', 'install' or 'force'. A plain
 * install must also have added just what `missingFeatures()` named.
 */
export function assertWay(way, { changed, lacking, misdetection }) {
  if (way === 'install' && misdetection) throw new Error(misdetection);
  const isProved = {
    // A project may load a fetch polyfill of its own.
    without: changed.every((name) => name === 'fetch'),
    install: changed.length > 0 && lacking.length === 0,
    force: ours.every((name) => changed.indexOf(name) >= 0) && lacking.length === 0,
  }[way];
  if (!isProved) throw new Error(`This was no "${way}" run. It changed [${changed}] and lacks [${lacking}].`);
}

/**
 * Compares a report made with us to one made without. `exceptions` are those that hold for this environment and way.
 * The gate is shut by any of `harms`, and by any of `needless`, the exceptions that excused nothing.
 * A harm is a scenario that passes only without us, or an error that nothing caught and that comes only with us.
 */
export function compare(without, withUs, exceptions = []) {
  const held = Object.keys(without.outcomes).filter((title) => without.outcomes[title] === true);
  if (held.length === 0) throw new Error('No scenario passed without us.');

  const knownStray = without.stray.map(({ error }) => error);
  const newStray = withUs.stray
    .filter(({ error }) => knownStray.indexOf(error) < 0)
    .map(({ title, error }) => ({ title, error: `Nothing caught ${error}` }));
  const broken = held
    .filter((title) => withUs.outcomes[title] !== true)
    .map((title) => ({ title, error: withUs.outcomes[title] ?? 'It did not run.' }))
    .concat(newStray);
  // An exception that promises an error does not excuse a wrong result.
  const excuses = ({ scenarios, error }, harm) => scenarios.test(harm.title) && (!error || error.test(harm.error));
  const isExcused = (harm) => exceptions.some((exception) => excuses(exception, harm));
  return {
    held,
    harms: broken.filter((harm) => !isExcused(harm)),
    excused: broken.filter(isExcused),
    needless: exceptions.filter((exception) => !broken.some((harm) => excuses(exception, harm))),
  };
}
