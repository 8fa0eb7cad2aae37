import { attempt } from './runtime.js';

export { allocate } from '#allocate';

export function canHoldString(length: number): boolean {
  if (length <= 2 ** 27) return true;
  if (length >= 2 ** 31) return false;
  // Engines check a concatenation's length without copying its characters.
  const probe = (): string => {
    let text = '';
    for (let bit = 30; bit >= 0; bit--) text += (length >> bit) & 1 ? `${text} ` : text;
    return text;
  };
  return attempt(probe)?.length === length;
}
