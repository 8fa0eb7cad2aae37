// The Text branch of https://w3c.github.io/FileAPI/#packaging-data, and https://encoding.spec.whatwg.org/#decode
import { equal } from '../harness/assert.js';
import { fromHex, utf16, utf8 } from '../harness/data.js';
import { ENCODINGS } from '../harness/encodings.js';
import { describeBothReaders } from '../harness/reading.js';

export default (context) => describeBothReaders(context, 'Reading text', (it, read) => {
  const { describe, Blob } = context;
  const decode = (hex, label, type) => read('readAsText', new Blob([fromHex(hex)], { type }), label);
  const decodes = (title, ...rows) => it(title, async () => {
    for (const [expected, ...args] of rows) equal(await decode(...args), expected, JSON.stringify(args));
  });

  describe('choosing the encoding', () => {
    // These two bytes read differently in each of the three.
    const [BYTES, UTF8, LATIN, CYRILLIC] = ['c3a9', '\xe9', '\xc3\xa9', '\u0413\xa9'];
    const cyrillic = 'text/plain;charset=windows-1251';
    const typed = (expected, ...types) => types.map((type) => [expected, BYTES, undefined, type]);
    const marks = ['efbbbf c3a9', 'fffe e900', 'feff 00e9'];

    decodes('falls back on UTF-8', ...typed(UTF8, '', 'text/plain', 'a/b;charset=unknown', 'a/b;charset='));
    decodes('takes the charset over UTF-8', ...typed(CYRILLIC, cyrillic, 'image/png; a=b; CHARSET=CP1251; c=d'));
    decodes('takes the argument over the charset', [LATIN, BYTES, 'latin1', cyrillic], [UTF8, BYTES, 'utf8', cyrillic]);
    decodes('takes a byte order mark over both', ...marks.map((hex) => [UTF8, hex, 'latin1', cyrillic]));
    decodes('takes a byte order mark alone', ...marks.map((hex) => [UTF8, hex]));
    decodes('takes a byte order mark over UTF-16 of the other order', [UTF8, marks[2], 'utf-16le']);
    decodes('takes a byte order mark over the replacement encoding', [UTF8, marks[0], 'iso-2022-kr']);
    decodes('drops only one byte order mark', ['\ufeff', 'efbbbf efbbbf'], ['\ufeff', 'fffe fffe'], ['', 'feff']);
    decodes('does not take part of a byte order mark for one', ['\xef\xbb', 'efbb', 'latin1'], ['\xff', 'ff', 'l1']);
    decodes(
      'does not take bytes that are one off for a byte order mark',
      ...['41 bb bf', 'ef 41 bf', 'ef bb 41', 'fe 41 41', '41 ff 41', 'ff 41 41', '41 fe 41']
        .map((hex) => [String.fromCharCode(...fromHex(hex)), hex, 'latin1']),
    );
    decodes('knows no UTF-32', ['\0a\0', 'fffe0000 61000000']);
    decodes('ignores the case of a label', [CYRILLIC, BYTES, 'WINDOWS-1251']);
    decodes('trims ASCII whitespace from a label', [CYRILLIC, BYTES, ' \t\n\f\rwindows-1251 \n']);
    decodes('goes from an empty label to the charset', [CYRILLIC, BYTES, '', cyrillic]);
    decodes(
      'goes from an unknown label to the charset',
      ...['unknown', null, 'utf-7', 'constructor', '\xa0latin1', '\vlatin1', '\u212aoi8-r']
        .map((label) => [CYRILLIC, BYTES, label, cyrillic]),
    );
    decodes('goes from an unknown label to UTF-8', [UTF8, BYTES, 'unknown'], [UTF8, BYTES, '__proto__']);
    decodes('unquotes a quoted charset', ...typed(CYRILLIC, 'a/b;charset="cp1251"', 'a/b;charset="cp\\1251"'));
    it('takes the first of two charsets', ['disputed'], async () => {
      equal(await decode(BYTES, undefined, `${cyrillic};charset=latin1`), CYRILLIC);
    });
    decodes(
      'takes a charset only from a parameter of a MIME type that parses',
      ...typed(UTF8, 'charset=cp1251', 'text;charset=cp1251', 'a/b;x-charset=cp1251', 'a/b;c=";charset=cp1251"'),
    );

    it('finds a byte order mark that is split over parts', async () => {
      equal(await read('readAsText', new Blob(['ff', 'fe e9', '00'].map(fromHex))), UTF8);
    });

    it('decodes string parts from their bytes', async () => {
      equal(await read('readAsText', new Blob([UTF8]), 'latin1'), LATIN);
      equal(await read('readAsText', new Blob(['\ufeff\xe9']), 'latin1'), UTF8);
    });
  });

  describe('by every label of', () => {
    ENCODINGS.forEach(([name, hex, text, labels]) => {
      decodes(name, ['', '', name], ...labels.split(/\s+/).map((label) => [text, hex, label]));
    });
  });

  describe('bytes that hosts get wrong', () => {
    decodes('in windows-1255', ['\u05ba', 'ca', 'windows-1255']);
    decodes('in Big5, as two code points', ['\xca\u0304\xca\u030c\xea\u0304\xea\u030c', '8862 8864 88a3 88a5', 'big5']);
  });

  describe('malformed bytes', () => {
    decodes('in UTF-8', ['a\ufffd\ufffdb\ufffd', '61 ff e282 62 f09f98'], ['\ufffd'.repeat(4), 'f4908080']);
    decodes('in UTF-16, as a lone surrogate', ['\ufffda', '00d8 6100', 'utf-16le'], ['\ufffd', 'dc00', 'utf-16be']);
    decodes('in UTF-16, as an odd byte', ['a\ufffd', '6100 62', 'utf-16le']);
    decodes('in a single-byte encoding', ['\ufffd', 'a5', 'iso-8859-3'], ['\x81\x8d\x9d', '818d9d', 'windows-1252']);
    decodes('in a multi-byte encoding', ['\ufffd"', '8222', 'shift_jis'], ['a\ufffd', '61b0', 'euc-kr']);
  });

  describe('a whole file', () => {
    const csv = 'name;price\r\nCaf\xe9 \u201cZo\xeb\u201d;3 \u20ac\r\n';
    const inWindows1252 = { '\u201c': 0x93, '\u201d': 0x94, '\u20ac': 0x80 };

    [
      ['UTF-8 with a byte order mark', () => utf8(`\ufeff${csv}`)],
      ['UTF-16LE with a byte order mark', () => utf16(`\ufeff${csv}`)],
      ['UTF-16BE with a byte order mark', () => utf16(`\ufeff${csv}`, { bigEndian: true })],
      ['windows-1252', () => new Uint8Array(csv.split('').map((c) => inWindows1252[c] || c.charCodeAt(0))), 'cp1252'],
    ].forEach(([title, encode, label]) => {
      it(`of CSV in ${title} reads as the clean one`, async () => {
        equal(await read('readAsText', new Blob([encode()], { type: 'text/csv' }), label), csv);
      });
    });

    it('keeps multi-byte characters whole across chunks', async () => {
      const blob = new Blob(['a', ...new Array(100).fill(fromHex('93fa'.repeat(1000)))]);
      equal(await read('readAsText', blob, 'shift_jis'), `a${'\u65e5'.repeat(100000)}`);
    });

    it('leaves no decoder state to the next', async () => {
      await decode('1b2442 467c', 'iso-2022-jp');
      equal(await decode('467c', 'iso-2022-jp'), 'F|');
    });
  });
});
