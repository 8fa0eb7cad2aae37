// Assertions that need nothing but the language.

export function show(value) {
  if (Array.isArray(value)) return `[${value.map(show).join(', ')}]`;
  if (typeof value === 'string') return JSON.stringify(value.length > 200 ? `${value.slice(0, 200)}...` : value);
  if (Object.is(value, -0)) return '-0';
  if (Object(value) !== value) return String(value);
  if (typeof value === 'function') return `function ${value.name}`;
  if (Object.prototype.hasOwnProperty.call(value, 'constructor')) return `${value.constructor?.name}.prototype`;
  return value instanceof Error || isForeignError(value) ? `${value.name}: ${value.message}` : classString(value);
}

const classString = (value) => Object.prototype.toString.call(value);

/** A subject such as a jsdom window throws the errors of its own realm. */
const isForeignError = (value) => !(value instanceof Error) && /Error]|Exception]/.test(classString(value));

function fail(expected, actual, note) {
  const error = new Error(`${note === undefined ? '' : `${note}: `}expected ${expected}, got ${actual}`);
  throw Object.assign(error, { name: 'AssertionError', expected, actual });
}

function same(actual, expected) {
  if (!Array.isArray(expected)) return Object.is(actual, expected);
  return Array.isArray(actual) && actual.length === expected.length && expected.every((e, i) => same(actual[i], e));
}

export function ok(value, note) {
  if (!value) fail('a true value', show(value), note);
}

/** Compares with `Object.is`, and arrays item by item. */
export function equal(actual, expected, note) {
  if (same(actual, expected)) return;
  const [wanted, got] = [show(expected), show(actual)];
  fail(wanted, got === wanted ? `another ${got}` : got, note);
}

export function equalBytes(actual, expected, note) {
  if (actual.length !== expected.length) fail(`${expected.length} bytes`, `${actual.length}`, note);
  for (let i = 0; i < expected.length; i++) {
    if (actual[i] !== expected[i]) fail(`${expected[i]} at offset ${i}`, `${actual[i]}`, note);
  }
}

function nameOf(expected) {
  if (typeof expected === 'string') return `a DOMException named ${expected}`;
  return typeof expected === 'function' ? expected.name : show(expected);
}

/** `expected` is an error class, a DOMException name, or the very object that must be thrown. */
function checkError(error, expected, note) {
  let matches = error === expected;
  if (typeof expected === 'function') {
    matches = error instanceof expected || (isForeignError(error) && error.name === expected.name);
  }
  if (typeof expected === 'string') matches = isDOMException(error) && error.name === expected;
  if (!matches) fail(nameOf(expected), show(error), note);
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
  return fail(nameOf(expected), 'no exception', note);
}

export function rejects(promise, expected, note) {
  return promise.then(
    () => fail(nameOf(expected), 'a fulfilled promise', note),
    (error) => checkError(error, expected, note),
  );
}
