import { isOld } from './functions.js';

function defineInOldEngine(object, key, descriptor) {
  // ES5 locks these two.
  if (typeof object === 'function' && (key === 'name' || key === 'length')) return object;
  // The oldest WebKit silently keeps the value of a read-only property.
  var present = 'value' in descriptor && Object.getOwnPropertyDescriptor(object, key);
  if (present && present.configurable && present.writable === false) {
    Object.defineProperty(object, key, { writable: true });
    Object.defineProperty(object, key, { value: descriptor.value });
    Object.defineProperty(object, key, { writable: false });
  }
  Object.defineProperty(object, key, descriptor);
  // Putting a global class back would count as no change, for the reason given below.
  if (object === globalThis && present && object[key] !== descriptor.value) object[key] = descriptor.value;
  return object;
}

export var defineProperty = isOld ? defineInOldEngine : Object.defineProperty;

export var tryToDefine = (!isOld && Object(globalThis.Reflect).defineProperty) || function (object, key, descriptor) {
  try {
    defineProperty(object, key, descriptor);
    return true;
  } catch (error) { // eslint-disable-line no-unused-vars -- ES5 requires the name.
    return false;
  }
};

/** Old WebKit describes a global class as it first was, even after it has been replaced. */
export var getOwnPropertyDescriptor = !isOld ? Object.getOwnPropertyDescriptor : function (object, key) {
  var descriptor = Object.getOwnPropertyDescriptor(object, key);
  if (object === globalThis && descriptor && 'value' in descriptor) descriptor.value = object[key];
  return descriptor;
};

export function lockPrototype(Class) {
  return Object.defineProperty(Class, 'prototype', { value: Class.prototype, writable: false });
}
