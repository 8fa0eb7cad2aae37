// Where Chromium's own classes fail a case that the standard backs. A listed case still runs: it counts as passed in a
// version that passes it, and as skipped, with this reason, in one that does not.
export const knownDifferences = [
  { cases: /textStream\(\)/, reason: 'Chromium has no textStream() yet' },
  { cases: /an array's own iterator/, reason: 'Chromium reads an Array by index' },
  { cases: /a later conversion detaches/, reason: 'Chromium keeps the bytes of a buffer detached during conversion' },
  { cases: /stays UTF-8 after a UTF-16/, reason: "Chromium's text() obeys a UTF-16 byte order mark" },
  { cases: /FileList > refuses to have an index/, reason: 'Chromium reports success for writes to a FileList index' },
  {
    cases: /load drops the first loadend|slice by slice|drops loadend when the abort handler/,
    reason: 'Chromium fires loadend although a new read has begun',
  },
  { cases: /abort\(\) > inside progress/, reason: 'Chromium ignores abort() in the last progress event' },
  {
    cases: /takes the charset over|label to the charset|quoted charset/,
    reason: "Chromium ignores the type's charset, or does not parse it as a MIME parameter",
  },
  { cases: /trims ASCII whitespace/, reason: 'Chromium does not trim an encoding label' },
  { cases: /Big5, as two code points/, reason: 'Chromium garbles these four pairs' },
  { cases: /UTF-16, as an odd byte/, reason: 'Chromium drops the odd last byte of UTF-16' },
];
