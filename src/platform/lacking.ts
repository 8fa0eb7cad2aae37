/** The error of the lite build, which has no fallbacks, on a host that needs one. */
export function lacking(feature: string): TypeError {
  return new TypeError(
    `This host has no working ${feature}, which the lite build needs. Use file-api-polyfill, or polyfill.min.js.`,
  );
}

/** Stands in for a class that the host lacks, so that the error comes with its use and the rest still loads. */
export function lackingClass<Class>(name: string): Class {
  return function () {
    throw lacking(name);
  } as Class;
}
