// core-js's collections mark each key with a hidden property if this says that they can, and else keep it in a list.
// The global, classes and prototypes must not gain one.
module.exports = function (key) {
  var classString = Object.prototype.toString.call(key);
  var isShared = key === globalThis || typeof key === 'function' || /(Constructor|Prototype)]$/.test(classString) ||
    Object(key.constructor).prototype === key;
  return !isShared && Object.isExtensible(key);
};
