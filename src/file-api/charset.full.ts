import { once } from '../platform/runtime.js';

// The package's index would bring its content sniffer too, which is three times the size.
declare function require(name: 'whatwg-mimetype/lib/mime-type'): {
  parse(type: string): { parameters: ReadonlyMap<string, string> } | null;
};

const library = once(() => require('whatwg-mimetype/lib/mime-type'));

/** https://mimesniff.spec.whatwg.org/#parse-a-mime-type, and then the charset parameter. */
export function charsetOf(type: string): string | undefined {
  if (!type.includes('charset')) return undefined;
  // The library's time grows with the square of a run of spaces, and no label has one inside it.
  return library().parse(type.replace(/ +/g, ' '))?.parameters.get('charset');
}
