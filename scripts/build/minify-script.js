import { minify } from 'terser';

/** Minifies a script-tag build. */
export async function minifyScript(code) {
  const output = await minify(code, {
    ecma: 2015,
    // An unused default argument still sets a function's `length`.
    compress: { passes: 2, keep_fargs: true },
    format: { ascii_only: true },
  });
  return output.code;
}
