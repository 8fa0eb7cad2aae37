import { adapters } from '#adapters';
import { useAdapters } from './host/adapters.js';
import { setUp } from './testing/set-up.js';

useAdapters(adapters);
setUp();
