/** Replaces each lone surrogate with U+FFFD. */
export function toWellFormed(text: string): string {
  if ((text as { toWellFormed?: unknown }).toWellFormed) return text.toWellFormed();
  return text.replace(/[\ud800-\udbff][\udc00-\udfff]|[\ud800-\udfff]/g, (unit) => (unit[1] ? unit : '\ufffd'));
}

/** Where to cut well-formed `text` at `index` or just after it, so as not to split a surrogate pair. */
export function afterPair(text: string, index: number): number {
  return (text.charCodeAt(index) & 0xfc00) === 0xdc00 ? index + 1 : index;
}
