// Harm that an ES5 browser allows no fix for. docs/old-browsers.md lists the same.
export const exceptions = [
  {
    limit: "The `constructor` of the browser's blobs stays its own class",
    ways: ['install'],
    scenarios: /^constructor: (a chosen file|a BlobBuilder's Blob)$/,
  },
  { limit: 'Under force, so does that of every blob', ways: ['force'], scenarios: /^constructor: / },
  {
    limit: 'Under force, `instanceof` does not cross between a class taken earlier and ours',
    ways: ['force'],
    scenarios: /^(instanceof a class taken earlier: |a FileReader made earlier is a FileReader$)/,
  },
];
