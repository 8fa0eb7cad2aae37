export { Blob, File } from './legacy/blob.js';
export { createFor } from './legacy/create-for.js';
