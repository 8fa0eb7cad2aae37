// The build puts these in place of built-ins that dependencies use and old engines lack, so no global is patched.
export const hasOwn = (object, key) => Object.prototype.hasOwnProperty.call(object, key);
