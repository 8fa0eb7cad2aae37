// The spec-tests that an app's globals do not pass, and why. Each row must excuse at least one.
const departures = [
  [/^Web IDL > (Blob|File) > keeps no state in properties/, 'a property lets an instance work behind a Proxy'],
  [/^Web IDL > Blob > has no members but/, "the prototype is React Native's, with close() and data"],
  [/^Web IDL > (Blob|File) > .* with a brand check|^File > has an empty webkitRelativePath, on/, "as on React Native's prototypes, no member is enumerable"],
  [/^Web IDL > File(List|Reader|ReaderSync) > is tied to its prototype/, 'classes are lowered for Hermes 0.12'],
  [/^Web IDL > FileList > has its name and length/, 'Hermes 0.12 counts a rest parameter'],
  [/^Blob.stream\(\) > is a body for Response/, "React Native's Response takes no stream"],
  [/^Blob constructor > buffer parts > are empty .*detache/, "React Native's structuredClone detaches no buffer"],
];

/** Marks the departures among `results` as skipped. */
export function excuse(results) {
  const unpassed = results.filter(({ status }) => status !== 'passed');
  for (const [pattern, reason] of departures) {
    const excused = unpassed.filter(({ title }) => pattern.test(title));
    if (excused.length === 0) throw new Error(`No case fails because ${reason}.`);
    excused.forEach((result) => Object.assign(result, { status: 'skipped', title: `${result.title} [departs: ${reason}]` }));
  }
  return results;
}
