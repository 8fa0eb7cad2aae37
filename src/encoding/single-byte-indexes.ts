/**
 * https://encoding.spec.whatwg.org/#legacy-single-byte-encodings: the code points of the bytes from 0x80 on. A number,
 * in base 36, is the step from the last code point given that way, since steps repeat and so compress well. `=` is the
 * byte's own value, and `?` is no code point. `+3` adds the three code points that follow.
 */
const INDEXES: Record<string, string> = {
  ibm866:
    'sw+47 6ky+2 -41 y 1p+1 -c -1 e -i 6 6 -1 -1 -23 4 w -8 -g -s 1o y+1 -5 -6 l -3 -6 -g s -5+1 -4+1 -c -1 -6+1 o ' +
    '-1 -2a -c 3g -4 8 4 -g -6kg+15 -26 28 -25 28 -25 28 -21 28 -q6 6ll -6le 6lf -78 -6eq 7b0 -7b4',
  'iso-8859-2':
    '=+32 78 d0 -bb = -4 t =+1 6 -2 6 l = 4 -2 = -3a d2 -bd = -4 t a4 = -9y -2 6 l 9v -9r -2 -14 =+1 -2a = 1j -1f = ' +
    '6 = c = 2 =+1 -c 2 1f 4 =+1 9 =+1 8 m = 2 =+1 -e = -d =+1 -2a = 1j -1f = 6 = c = 2 =+1 -c 2 1f 4 =+1 9 =+1 8 m ' +
    '= 2 =+1 -e ae',
  'iso-8859-3':
    '=+32 86 c2 =+1 ? -c4 =+1 c 1a -1s m = ? 1z = -2c =+3 -2 =+1 c 1a -1s m = ? 1z =+2 ? = -36 -2 =+8 ? =+3 o =+1 -4 ' +
    '=+3 28 -g =+3 ? = -29 -2 =+8 ? =+3 o =+1 -4 =+3 28 -g ak',
  'iso-8859-4':
    '=+32 78 1g u = -1a j =+1 11 -26 g 1w = n =+1 -3c d2 -as = -1a j az = -9y -26 g 1w -t 1g -1f -23 =+5 1a -y = c = ' +
    '-2 =+1 k -q 1h 7 -m =+4 1o =+2 -a 2 = -2x =+5 1a -y = c = -2 =+1 k -q 1h 7 -m =+4 1o =+2 -a 2 a6',
  'iso-8859-5': '=+32 sh+11 = 2+65 5on -5ol+11 -qd qf+1',
  'iso-8859-6':
    '=+32 ? ? ? = ? ? ? ? ? ? ? 170 = ? ? ? ? ? ? ? ? ? ? ? ? ? f ? ? ? 4 ? 2+25 ? ? ? ? ? 6+18 ? ? ? ? ? ? ? ? ? ? ' +
    '? ? ?',
  'iso-8859-7': '=+32 6c8+1 = 43 3 =+3 -5rp =+2 ? 5nf =+3 -5n5+2 = 2+2 = 2 = 2+19 ? 2+43 ?',
  'iso-8859-8':
    '=+32 ? =+7 5z =+14 w =+3 ? ? ? ? ? ? ? ? ? ? ? ? ? ? ? ? ? ? ? ? ? ? ? ? ? ? ? ? ? ? ? ? 65c -56v+26 ? ? 55w+1 ' +
    '?',
  'iso-8859-10':
    '=+32 78 e g 8 -2 e = 5 -17 28 6 n = -j -w = -1x e g 8 -2 e = 5 -17 28 6 n 61j -622 -w -23 =+5 1a -y = c = -2 ' +
    '=+3 1b 7 =+3 s = a =+5 -35 =+5 1a -y = c = -2 =+3 1b 7 =+3 s = a =+4 -1n',
  'iso-8859-13':
    '=+32 6cd =+2 1 =+1 -66e = 3i =+3 -40 =+3 66u =+2 -65g = 2n =+3 -35 u 16 -1a 6 =+1 i -6 -6 = 31 -2r c k -c h 11 ' +
    '-t 2 = 7 =+2 12 -1d p g = h 2 = -3c 16 -1a 6 =+1 i -6 -6 = 31 -2r c k -c h 11 -t 2 = 7 =+2 12 -1d p g = h 2 61n',
  'iso-8859-14':
    '=+32 5xe+1 = -5q1+1 5q7 = 3a = 2 -3b 6f =+1 -5tm 5nq+1 -5q7+1 5r3+1 = l 17 -16 18 -z 43 -33+1 -10 =+15 -5pp =+5 ' +
    '5py =+5 -5pw =+16 -1 =+5 5py =+5 -5pw =',
  'iso-8859-15': '=+35 6gc = -66k = 1 =+10 s =+2 1 =+2 -18+1 11 =+64',
  'iso-8859-16':
    '=+32 78+1 1o 67f -3y -62m = 1 = 53 = -4f = 1+1 =+1 -33 1i 1n 61s =+1 -61r -35 7g = -5j+1 11 4 =+2 -3e = 4 =+9 a ' +
    '1f =+2 d = a m =+3 -2g 76 =+3 -7r = 4 =+9 a 1f =+2 d = a m =+3 -2g 76 =',
  'koi8-r':
    '7b4 2 a 4 4 4 4 8 8 8 8 1w 4 4 4 4+3 -hf hs -p3+1 1a s+1 -6o5 6td -6sx 2 5 1s 76h+2 -6ip 6iq+14 -6lc 6ld+10 ' +
    '-79f px -u+1 l -i+1 f -h i -d+7 g -f+3 -d -4 q -1 -k h 5 -4 -2 3 -s -u+1 l -i+1 f -h i -d+7 g -f+3 -d -4 q -1 ' +
    '-k h 5 -4 -2 3',
  'koi8-u':
    '7b4 2 a 4 4 4 4 8 8 8 8 1w 4 4 4 4+3 -hf hs -p3+1 1a s+1 -6o5 6td -6sx 2 5 1s 76h+2 -6ip 3 6io -6im+1 6io+4 ' +
    '-6h6 -1f 6io+3 -6lc 3 6lb -6l9+1 6lb+4 -6hm -3m -o5 px -u+1 l -i+1 f -h i -d+7 g -f+3 -d -4 q -1 -k h 5 -4 -2 3 ' +
    '-s -u+1 l -i+1 f -h i -d+7 g -f+3 -d -4 q -1 -k h 5 -4 -2 3',
  macintosh:
    '5g+1 2 2 8 5 6 5 -1 2 2 -1 2 2 2 -1 2+1 2 -1 2+1 2 2 -1 2 2 -1 5 -1 2+1 65g -67k =+1 -9 67v -67g 15 -1d = 6es ' +
    '-6em -c 6ns -6my i 6km = 1y+1 -6o0 = 6l9 f -2 -5zj 60b -6m9 g kv -jn i -1l -u b 6lq -6fc 6gm -1u -6l7 g 67f ' +
    '-686 w 3 i 3h+1 62o+1 8+1 -5+1 -65e 79v -79n 3d 630 2w -37+1 177r+1 -178h -67e 677 4 i -67i 8 -9 a -3 5+2 -3 ' +
    '7+1 1d0r -1d0t 8+1 -2 2g b9 m -fh fd+2 -f6 f9 -2 -k',
  'windows-874': '6gc =+3 -3q =+10 -e+1 3+1 5 -f+1 =+8 -3kj+57 ? ? ? ? 5+28 ? ? ? ?',
  'windows-1250':
    '6gc = -42 = 4 8 -6+1 = f -634 63d -63j a p -4 = 61r+1 3+1 5 -f+1 = 7i -69t 63d -63j a p -4 = 99 h -bb = -1p =+3 ' +
    '2i =+3 t =+1 9s -bd =+4 -1p 2i = -y bk -bj 1q -14 =+1 -2a = 1j -1f = 6 = c = 2 =+1 -c 2 1f 4 =+1 9 =+1 8 m = 2 ' +
    '=+1 -e = -d =+1 -2a = 1j -1f = 6 = c = 2 =+1 -c 2 1f 4 =+1 9 =+1 8 m = 2 =+1 -e ae',
  'windows-1251':
    'si+1 5jr -5hj 5hn 8 -6+1 3v -3g -5k7 5kg -5kf 2 -1 4 1v 5hi+1 3+1 5 -f+1 = 7i -5op 5i9 -5i8 2 -1 4 = -29 28 -2e ' +
    '= 3s =+1 -3z = 3 =+3 3 =+1 -1 28 1n =+2 -1s 5ol -5oi = 4 -2b 28 2 -1z+63',
  'windows-1252':
    '6gc = -42 -614 618 8 -6+1 -5sr 5t6 -634 63d -63r = 17 =+1 61n+1 3+1 5 -f+1 -5rs 5za -69t 63d -63r = 17 -6 =+95',
  'windows-1253':
    '6gc = -42 -614 618 8 -6+1 = f = 9 =+4 -x+1 3+1 5 -f+1 = 7i = -6g =+4 -5o5+1 =+6 ? =+3 5n3 =+3 -5n5 =+2 4+2 = 2 ' +
    '= 2+19 ? 2+43 ?',
  'windows-1254':
    '6gc = -42 -614 618 8 -6+1 -5sr 5t6 -634 63d -63r =+3 62u+1 3+1 5 -f+1 -5rs 5za -69t 63d -63r =+1 11 =+47 -2i ' +
    '=+11 i 1a =+16 -1r =+11 i 1a =',
  'windows-1255':
    '6gc = -42 -614 618 8 -6+1 -5sr 5t6 = 9 =+4 -x+1 3+1 5 -f+1 -5rs 5za = -6g =+7 34 =+4 -6ab =+14 w =+4 xl+19 19+4 ' +
    '? ? ? ? ? ? ? -10+26 ? ? 55w+1 ?',
  'windows-1256':
    '6gc -566 524 -614 618 8 -6+1 -5sr 5t6 -52v 534 -63r 110 i -g 13 50p+1 3+1 5 -f+1 -50r 589 -58x 52h -63r 62h+1 ' +
    '-503 = -4u =+7 4y =+14 -4j =+3 4 4i -4g+21 = 1+3 6+3 = 1 = 1+3 =+4 1+1 =+1 1+3 = 1+1 = 1 = 1 =+1 530+1 -4zh',
  'windows-1257':
    '6gc = -42 = 4 8 -6+1 = f = 9 = -68h f3 -en = 674+1 3+1 5 -f+1 = 7i = -6g = -68b fg =+1 ? =+2 ? =+1 -eb = 3i =+3 ' +
    '-40 =+7 1e = 2n =+3 -35 u 16 -1a 6 =+1 i -6 -6 = 31 -2r c k -c h 11 -t 2 = 7 =+2 12 -1d p g = h 2 = -3c 16 -1a ' +
    '6 =+1 i -6 -6 = 31 -2r c k -c h 11 -t 2 = 7 =+2 12 -1d p g = h 2 9n',
  'windows-1258':
    '6gc = -42 -614 618 8 -6+1 -5sr 5t6 = 9 -63r =+3 62u+1 3+1 5 -f+1 -5rs 5za = -6g -63r =+1 11 =+34 -3a =+7 e6 =+2 ' +
    '-ds = e1 =+1 -a1 =+6 f 9g =+3 -e8 =+7 e6 =+2 -ds = eq =+1 -aq =+6 f 64b =',
  'x-mac-cyrillic':
    'sw+31 5ip -67k rk = -rt 67v -67g nk -ns = 6es -5r4 28 5xq -5zx 28 5vv = 1y+1 -5xr = 1n -3t -4 28 -25 28 -26 28 ' +
    '-27 28 -2 -2b -nt 6lq -6fc 6gm -1u -6l7 g 67f -686 ob 28 -27 28 -7 5ha+1 8+1 -5+1 -65e 65j -5jk 28 -27 28 5o7 ' +
    '-5qt 28 -2 -v+30 5lq',
  'x-user-defined': '1cw0+127',
};

/** The code unit of each of the 256 bytes. */
export function singleByteTable(encoding: string): Uint16Array {
  const table = new Uint16Array(256);
  let byte = 0;
  let last = 0;
  for (const run of `=+127 ${INDEXES[encoding === 'iso-8859-8-i' ? 'iso-8859-8' : encoding]}`.split(' ')) {
    const [first, more = 0] = run.split('+');
    const step = parseInt(first, 36);
    const point = first === '=' ? byte : first === '?' ? 0xfffd : last + step;
    for (let count = 0; count <= Number(more); count++) table[byte++] = point + count;
    if (!isNaN(step)) last = table[byte - 1];
  }
  return table;
}
