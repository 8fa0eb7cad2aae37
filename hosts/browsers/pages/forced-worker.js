// Answers with one of our Files, made of the one that it gets, as a dedicated worker or a service worker.
importScripts('/polyfill.min.js');
self.FileAPIPolyfill.install({ force: true });
self.onmessage = ({ data, source }) => (source || self).postMessage(new File([data], data.name, data));
