export const scope = typeof globalThis === 'object' ? globalThis : self;

/** The value at a path such as `navigator.sendBeacon`, if there is one. */
export const lookUp = (path) => path.split('.').reduce((holder, key) => holder?.[key], scope);

/** Wraps `it` so that `it(title, ['indexedDB'], body)` is skipped, with the reason, in a host that lacks one. */
export function needingGlobals(it, absent = []) {
  return (title, paths, body) => {
    const missing = paths.find((path) => absent.includes(path) || lookUp(path) === undefined);
    if (missing) it.skip(`${title} [skipped: the host has no ${missing}]`);
    else it(title, body);
  };
}
