// Which outcomes of the main job on a generated host are faults of the package.

const enginesWords =
  /is not (a function|a constructor|defined|iterable|callable|an object)|Cannot (read|set) prop|Illegal |Stubbed out/;

/**
 * A clear error names what is broken, in words that the source has. An engine's or a stub's own message is none, even
 * inside one of ours.
 */
export function isClear(message, broken, phrases) {
  // The documented refusal to read another implementation's Blob at once names a cause of its own.
  const causes = [...broken.map((path) => path.split('.').pop()), 'synchronously'];
  const namesCause = causes.some((word) => new RegExp(`\\b${word}\\b`).test(message));
  return namesCause && phrases.some((phrase) => message.includes(phrase)) && !enginesWords.test(message);
}

/**
 * Whether the host does the very same without the package: no File can be sent by a `fetch` that is a stub. Another
 * realm's class works, so a plain install and `toNative` keep to it, and to whatever it does wrong in this realm.
 */
function isHostsOwn(title, outcome, { fault }, alone) {
  const [, way, step] = /, (\w+): (.*)/.exec(title);
  const usesGlobalClasses = way === 'install' || (way === 'ponyfill' && step.startsWith('upload'));
  const phases = ['its own classes', ...(usesGlobalClasses && fault === "another realm's" ? ['its globals'] : [])];
  return phases.some((phase) => JSON.stringify(alone.outcomes[`${phase}: ${step}`]) === JSON.stringify(outcome));
}

/** `runAlone` gives the same host's report without the package. Resolves to the faults and a count of each verdict. */
export async function judge(host, { outcomes, stray }, phrases, runAlone) {
  const counts = { right: 0, clear: 0, hosts: 0 };
  const faults = [];
  for (const [title, outcome] of Object.entries(outcomes)) {
    if (outcome === 'right') counts.right++;
    else if (outcome.threw && isClear(outcome.threw, host.broken, phrases)) counts.clear++;
    else if (host.broken.length > 0 && isHostsOwn(title, outcome, host, await runAlone())) counts.hosts++;
    else faults.push({ title, problem: Object.entries(outcome)[0].join(' ') });
  }
  for (const error of new Set(stray)) {
    if ((await runAlone()).stray.includes(error)) continue;
    faults.push({ title: 'no step', problem: `uncaught ${error}` });
  }
  return { counts, faults };
}
