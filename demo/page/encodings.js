const numbered = (prefix, numbers) => numbers.map((number) => `${prefix}${number}`);

/** The encodings of https://encoding.spec.whatwg.org/#names-and-labels that files are written in. */
export const encodings = {
  Unicode: ['utf-8', 'utf-16le', 'utf-16be'],
  Windows: numbered('windows-', [874, 1250, 1251, 1252, 1253, 1254, 1255, 1256, 1257, 1258]),
  'East Asian': ['big5', 'euc-jp', 'euc-kr', 'gb18030', 'gbk', 'iso-2022-jp', 'shift_jis'],
  ISO: numbered('iso-8859-', [2, 3, 4, 5, 6, 7, 8, 10, 13, 14, 15, 16]),
  Other: ['ibm866', 'koi8-r', 'koi8-u', 'macintosh', 'x-mac-cyrillic'],
};
