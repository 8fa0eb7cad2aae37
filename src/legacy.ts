import { adapters } from '#adapters';
import { useAdapters } from './host/adapters.js';

export { Blob, File } from './legacy/blob.js';
export { createFor } from './legacy/create-for.js';

useAdapters(adapters);
