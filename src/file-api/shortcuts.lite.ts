import type * as Full from './shortcuts.js';

const none = (): undefined => undefined;

export const plainText: typeof Full.plainText = none;
export const quickUTF8Packaging: typeof Full.quickUTF8Packaging = none;
export const quickBufferPackaging: typeof Full.quickBufferPackaging = none;
