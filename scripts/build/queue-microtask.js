// What bundled code gets for this global. The streams library keeps the first that it finds for good, so a fake
// clock's would stall every later stream.
export function queueMicrotask(job) {
  Promise.resolve().then(job);
}
