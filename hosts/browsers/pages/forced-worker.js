// Answers with one of our Files, made of the one that it gets, as a dedicated worker or a service worker.
importScripts('/polyfill.min.js');
self.FileAPIPolyfill.install({ force: true });
self.onmessage = async ({ data, source }) => {
  // Not `new File([data])`: in a service worker of Chromium 64, the host's own File of a posted one has the size 0.
  (source || self).postMessage(new File([await data.arrayBuffer()], data.name, data));
};
