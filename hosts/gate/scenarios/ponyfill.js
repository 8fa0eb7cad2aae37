// A File that a program made with the ponyfill before it forced. In the other two ways it is the host's own.
import { cross } from './tools.js';
import { uses } from './uses.js';

function ponyfillFile({ ponyfillFile }) {
  if (!ponyfillFile) throw new Error('This environment makes none.');
  return ponyfillFile;
}

export const ponyfill = cross(uses, { 'a ponyfill File from before forcing': ponyfillFile });
