/**
 * https://mimesniff.spec.whatwg.org/#parse-a-mime-type, as far as the charset parameter, which may keep spaces at its
 * end. A Blob's type is printable ASCII in lower case, so this need know no other characters. It serves the builds
 * that count bytes, and test/charset.test.js holds it equal to the library of charset.full.ts.
 */
export function charsetOf(type: string): string | undefined {
  if (!/^ *[\w!#$%&'*+.^`|~-]+\/[\w!#$%&'*+.^`|~-]+ *;/.test(type)) return undefined;
  // A name, and then perhaps a quoted value and what is ignored after it, or a bare value.
  const parameter = /; *([^;=]*)(?:=(?:"((?:[^"\\]|\\.?)*)[^;]*|([^;]*)))?/g;
  const trimmed = type.trim();
  for (let match; (match = parameter.exec(trimmed));) {
    const [, name, quoted, bare] = match as (string | undefined)[];
    const value = quoted?.replace(/\\(.)/g, '$1') ?? (bare?.trim() ? bare : undefined);
    if (name === 'charset' && value !== undefined) return value;
  }
  return undefined;
}
