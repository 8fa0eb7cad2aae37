export { fallbackStreamClass, withBYOB } from './library.lazy.js';
export { throughPage } from './through-page.js';
