import { classOf } from './class-of.js';

var HostReflect = Object(globalThis.Reflect);

// A library may have added Reflect, but it cannot unlock a function's length.
export var isOld = !Object.getOwnPropertyDescriptor(toArray, 'length').configurable;

/** `typeof`, but for old WebKit's classes, of which it says "object". */
export function typeOf(value) {
  var mayBeClass = isOld && typeof value === 'object' && value !== null;
  return mayBeClass && /Constructor$/.test(classOf(value)) ? 'function' : typeof value;
}

function toArray(list) {
  return Array.isArray(list) ? list : Array.prototype.slice.call(list);
}

/** The oldest engines spread nothing but an array. */
export var apply = (!isOld && HostReflect.apply) || function (func, self, args) {
  return Function.prototype.apply.call(func, self, toArray(args));
};

export function applyFromCharCode(self, codes) {
  return apply(String.fromCharCode, self, codes);
}

/** A host's class has no `apply`, and cannot be bound. None takes more than three arguments. */
function constructBuiltIn(Class, args) {
  if (args.length === 0) return new Class();
  if (args.length === 1) return new Class(args[0]);
  return args.length === 2 ? new Class(args[0], args[1]) : new Class(args[0], args[1], args[2]);
}

function isBuiltIn(Class) {
  return typeof Class !== 'function' || /\{\s*\[native code]\s*}\s*$/.test(Function.prototype.toString.call(Class));
}

/** The functions that stand in for a Proxy, which shows no source. */
export var proxies = [];

export function sourceOf(func) {
  var hasNone = typeOf(func) !== typeof func || proxies.indexOf(func) >= 0;
  return hasNone ? 'function () { [native code] }' : Function.prototype.toString.call(func);
}

var builtInClasses = [];
var scriptedClasses = [];

function constructAny(Class, args, newTarget) {
  var prototype = (newTarget || Class).prototype;
  // Asked once for each class, as it copies the source.
  if (scriptedClasses.indexOf(Class) < 0 && builtInClasses.indexOf(Class) < 0) {
    (isBuiltIn(Class) ? builtInClasses : scriptedClasses).push(Class);
  }
  if (builtInClasses.indexOf(Class) >= 0) {
    var made = constructBuiltIn(Class, args);
    if (prototype === Class.prototype) return made;
    return require('core-js-pure/es/object/set-prototype-of.js')(made, prototype);
  }
  var instance = Object.create(prototype);
  var result = apply(Class, instance, args);
  return Object(result) === result ? result : instance;
}

export var construct = (!isOld && HostReflect.construct) || constructAny;

/** As much of `bind` as `new` needs. */
export function bindClass() {
  var Class = this;
  var args = toArray(arguments).slice(1);
  return function () {
    return construct(Class, args);
  };
}
