// Written by scripts/encoding-tables.js. Do not edit.

/** For each legacy encoding, the checksum of its name and the right text of its sample. */
export const SAMPLE_CHECKSUMS =
  'xu21oba14cnd9hr0iitwmluxrj46romtkrpq7c3z8zjz66wt5dkn80x9txioz3dk3jgbt20ooyvhpt2bobjtn5cll02cw59sws1tpb45i1jpze209i' +
  'p8dxxqh1e11ioxsvshn41t643dhbq6ibywe0er';

export const INDEX_CHECKSUMS: Record<string, string> = {
  'big5': 'ouq5',
  'euc-jp': '7fhe',
  'jis0212': 'gble',
  'euc-kr': 'fgwv',
  'shift_jis': 'lr8m',
  'gb18030': 'nma8',
  'gb18030-ranges': 'wogl',
};
