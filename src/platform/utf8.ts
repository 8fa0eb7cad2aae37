export { toWellFormed } from './well-formed.js';
