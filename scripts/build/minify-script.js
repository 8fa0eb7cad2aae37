import { minify } from 'terser';

/** Minifies a script-tag build, the streams library's private `_names` included. */
export async function minifyScript(code) {
  // A name that also stands in a string is looked up by it, and `_buffer` is jsdom's.
  const reserved = ['_buffer', ...Array.from(code.matchAll(/["'`](_\w+)["'`]/g), ([, name]) => name)];
  const output = await minify(code, {
    ecma: 2015,
    // An unused default argument still sets a function's `length`.
    compress: { passes: 2, keep_fargs: true },
    mangle: { properties: { regex: /^_[a-z]/, reserved } },
    format: { ascii_only: true },
  });
  return output.code;
}
