import './polyfill.js';

export * from './ponyfill.js';
