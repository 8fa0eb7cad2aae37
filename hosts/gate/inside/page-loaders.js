// A page's libraries are bundled, each evaluated when first asked for.
const libraries = {
  '@testing-library/dom': () => require('@testing-library/dom'),
  '@testing-library/user-event': () => require('@testing-library/user-event'),
  '@vue/reactivity': () => require('@vue/reactivity'),
  'axios': () => require('axios'),
};

export const load = (name) => libraries[name]();

/* global WHATWG_FETCH */
export function loadAfresh(name) {
  if (name !== 'whatwg-fetch') throw new Error(`A page has no ${name}.`);
  const exports = {};
  new Function('exports', 'module', WHATWG_FETCH)(exports, {});
  return exports;
}
