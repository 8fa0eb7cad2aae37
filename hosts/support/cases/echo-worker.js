// Sends each message back, as a dedicated worker or a service worker.
self.onmessage = ({ data, source }) => (source || self).postMessage(data);
