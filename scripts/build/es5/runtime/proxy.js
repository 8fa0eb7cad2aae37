// As much of Proxy as ES5 can express. The library wraps functions with it, and shows a FileList's indices.
import { apply, construct, proxies, typeOf } from './functions.js';

/** ES5 takes a function's name and length only from its source. A page's policy may forbid making that. */
function withLooksOf(target, body) {
  var name = /^\w+$/.test(target.name || '') ? target.name : '';
  var parameters = 'abcdefgh'.slice(0, target.length || 0).split('');
  try {
    return Function('$', '"use strict"; return function ' + name + '(' + parameters + ') {' +
      ' return $.apply(this, arguments); };')(body);
  } catch (error) { // eslint-disable-line no-unused-vars -- ES5 requires the name.
    return body;
  }
}

function functionProxy(target, handler) {
  var proxy = withLooksOf(target, function () {
    var args = Array.prototype.slice.call(arguments);
    if (proxy.prototype && this instanceof proxy) {
      var prototype = Object.getPrototypeOf(this);
      var newTarget = prototype === proxy.prototype ? proxy : { prototype: prototype };
      return handler.construct ? handler.construct(target, args, newTarget) : construct(target, args, newTarget);
    }
    return handler.apply ? handler.apply(target, this, args) : apply(target, this, args);
  });
  proxy.prototype = target.prototype;
  Object.keys(target).forEach(function (key) {
    if (key !== 'prototype') proxy[key] = target[key];
  });
  proxies.push(proxy);
  return proxy;
}

/** The target itself, with the properties that the proxy would add at first. Nothing is trapped. */
function objectProxy(target, handler) {
  (handler.ownKeys ? handler.ownKeys(target) : []).forEach(function (key) {
    Object.defineProperty(target, key, handler.getOwnPropertyDescriptor(target, key));
  });
  return target;
}

export var Proxy = globalThis.Proxy || function (target, handler) {
  return (typeOf(target) === 'function' ? functionProxy : objectProxy)(target, handler);
};
