export var Symbol = require('./symbol.cjs');

/** `instanceof`, which Hermes 0.12 too runs with no regard to the symbol. */
export function isInstance(value, Class) {
  var test = Class && Symbol.hasInstance && Class[Symbol.hasInstance];
  return test && test !== Function.prototype[Symbol.hasInstance] ? !!test.call(Class, value) : value instanceof Class;
}

function ownKeysLister(listsSymbols) {
  return function (object) {
    return Object.getOwnPropertyNames(object).filter(function (key) {
      return (key.slice(0, 2) === '@@') === listsSymbols;
    });
  };
}

export var getOwnPropertyNames = globalThis.Symbol ? Object.getOwnPropertyNames : ownKeysLister(false);
export var getOwnPropertySymbols = Object.getOwnPropertySymbols || ownKeysLister(true);
