// Assertions that need nothing but the language.

function show(value) {
  if (Array.isArray(value)) return `[${value.map(show).join(', ')}]`;
  if (typeof value === 'string') return JSON.stringify(value.length > 200 ? `${value.slice(0, 200)}...` : value);
  if (Object.is(value, -0)) return '-0';
  if (value instanceof Error) return `${value.name}: ${value.message}`;
  return Object(value) === value ? Object.prototype.toString.call(value) : String(value);
}

function fail(problem, note) {
  const error = new Error(note === undefined ? problem : `${note}: ${problem}`);
  error.name = 'AssertionError';
  throw error;
}

function same(actual, expected) {
  if (!Array.isArray(expected)) return Object.is(actual, expected);
  return Array.isArray(actual) && actual.length === expected.length && expected.every((e, i) => same(actual[i], e));
}

export function ok(value, note) {
  if (!value) fail(`expected a true value, got ${show(value)}`, note);
}

/** Compares with `Object.is`, and arrays item by item. */
export function equal(actual, expected, note) {
  if (!same(actual, expected)) fail(`expected ${show(expected)}, got ${show(actual)}`, note);
}

export function equalBytes(actual, expected, note) {
  if (actual.length !== expected.length) fail(`expected ${expected.length} bytes, got ${actual.length}`, note);
  for (let i = 0; i < expected.length; i++) {
    if (actual[i] !== expected[i]) fail(`expected ${expected[i]} at offset ${i}, got ${actual[i]}`, note);
  }
}

/** `expected` is an error class, a DOMException name, or the very object that must be thrown. */
function checkError(error, expected, note) {
  let matches = error === expected;
  if (typeof expected === 'function') matches = error instanceof expected;
  if (typeof expected === 'string') matches = isDOMException(error) && error.name === expected;
  if (!matches) fail(`expected ${expected.name || expected}, got ${show(error)}`, note);
  return error;
}

export function isDOMException(value) {
  // React Native's has no tag.
  if (typeof DOMException === 'function' && value instanceof DOMException) return true;
  // An ES5 engine leaves a tag out of the class string.
  if (!globalThis.Symbol) return Object(value)[Symbol.toStringTag] === 'DOMException';
  return Object.prototype.toString.call(value) === '[object DOMException]';
}

export function throws(action, expected, note) {
  try {
    action();
  } catch (error) {
    return checkError(error, expected, note);
  }
  return fail('nothing was thrown', note);
}

export function rejects(promise, expected, note) {
  return promise.then(
    () => fail('the promise was fulfilled', note),
    (error) => checkError(error, expected, note),
  );
}
