import { setUp } from './testing/set-up.js';

setUp();
