import type { File } from 'file-api-polyfill';

declare const chosen: globalThis.File;
// @ts-expect-error Until /polyfill is imported, the host's File may lack textStream().
chosen satisfies File;
