// Sends each use of a built-in that ES5 lacks through a stand-in, so that no global or prototype has to be patched.
// Every stand-in is the host's own built-in where there is one.
import fs from 'node:fs';
import { parse } from 'acorn';
import { ancestor } from 'acorn-walk';
import { editing } from './edits.js';

const words = (text) => text.trim().split(/\s+/);

/** From runtime/, and used under their own names. */
const GLOBALS = words('Map Promise Proxy Set Symbol Uint8Array WeakMap WeakSet');

/** From runtime/, as core-js has none, or none that takes an old browser's classes and typed arrays. */
const OWN_STATICS = {
  'ArrayBuffer.isView': 'isView',
  'Function.prototype.toString.call': 'sourceOf',
  'Object.defineProperty': 'defineProperty',
  'Object.getOwnPropertyDescriptor': 'getOwnPropertyDescriptor',
  'Object.getOwnPropertyNames': 'getOwnPropertyNames',
  'Object.getOwnPropertySymbols': 'getOwnPropertySymbols',
  'Reflect.apply': 'apply',
  'Reflect.construct': 'construct',
  'Reflect.defineProperty': 'tryToDefine',
  'String.fromCharCode.apply': 'applyFromCharCode',
};

const NAMESPACES = words('Array Math Number Object Reflect String');

/** Those of ES5 that core-js has an entry for too. */
const ES5_STATICS = words(`Array.isArray Object.create Object.defineProperties Object.freeze Object.isExtensible
  Object.getPrototypeOf Object.isFrozen Object.isSealed Object.keys
  Object.preventExtensions Object.seal`);
const ES5_METHODS = words('concat push splice trim unshift');

/** Arrays have these in ES5, but typed arrays do not. The last they have, with a fault. */
const ARRAY_METHODS = words(`every filter forEach indexOf join lastIndexOf map reduce reduceRight reverse slice some
  subarray`);

/** The entry of core-js-pure for a built-in, if there is one. */
function coreJS(folder, name) {
  const file = name.replace(/_/g, '-').replace('NaN', 'Nan').replace(/([a-z])([A-Z])/g, '$1-$2').toLowerCase();
  const entry = `core-js-pure/es/${folder}/${file}.js`;
  return fs.existsSync(new URL(import.meta.resolve(entry))) ? entry : undefined;
}

function dottedName(node) {
  if (node.type === 'Identifier') return node.name;
  const holder = node.type === 'MemberExpression' && !node.computed && dottedName(node.object);
  return holder && `${holder}.${node.property.name}`;
}

const isWritten = (node, parent) =>
  (parent.type === 'AssignmentExpression' && parent.left === node) || parent.operator === 'delete';

/** Takes an ES5 script. Gives its new text, and an expression for each name that the text needs to be given. */
export function routeBuiltIns(code, hasInstance) {
  const { replace, wrap, result } = editing(code);
  const needs = new Map(GLOBALS.map((name) => [name, `runtime.${name}`]));

  function need(name, expression = `runtime.${name}`) {
    needs.set(`${name}$`, expression);
    return `${name}$`;
  }

  /** False if `node` is no static member of a built-in. */
  function routeStatic(node) {
    const name = dottedName(node) || '';
    const [holder, key, further] = name.split('.');
    if (Object.hasOwn(OWN_STATICS, name)) {
      replace(node, need(OWN_STATICS[name]));
    } else if (/^\w+\dArray\.(from|of)$/.test(name)) {
      wrap(node.object, node.object, `${need('typedArrayStatics')}(`, ')');
    } else if (NAMESPACES.includes(holder) && !further) {
      const entry = !ES5_STATICS.includes(name) && coreJS(holder.toLowerCase(), key);
      if (entry) replace(node, need(`${holder}$${key}`, `Object(globalThis.${holder}).${key} || require('${entry}')`));
    } else {
      return false;
    }
    return true;
  }

  function routeMethod({ object, property: { name } }) {
    if (ARRAY_METHODS.includes(name)) {
      if (object.type !== 'ArrayExpression') wrap(object, object, `${need('having')}(`, `, "${name}")`);
      return;
    }
    const entry = !ES5_METHODS.includes(name) && coreJS('instance', name);
    if (!entry) return;
    const load = need(`method$${name}`, `function () { return require('${entry}'); }`);
    wrap(object, object, `${need('having')}(`, `, "${name}", ${load})`);
  }

  const isIteratorKey = (node) => node && dottedName(node) === 'Symbol.iterator';

  ancestor(parse(code, { ecmaVersion: 5 }), {
    MemberExpression(node, ancestors) {
      const parent = ancestors.at(-2);
      if (isWritten(node, parent)) return;
      const isCalled = parent.type === 'CallExpression' && parent.callee === node;
      if (!node.computed) {
        // SWC lowers `new Class(await value)` to a `bind` that it puts aside.
        if (node.property.name === 'bind' && /^_\d*$/.test(parent.left?.name)) replace(node, need('bindClass'));
        else if (!routeStatic(node) && isCalled) routeMethod(node);
      } else if (isIteratorKey(node.property)) {
        wrap(isCalled ? parent : node, node.object, `${need(isCalled ? 'getIterator' : 'getIteratorMethod')}(`, ')');
      }
    },
    BinaryExpression({ start, end, left, operator, right }) {
      if (operator === 'instanceof' && hasInstance) {
        wrap({ start, end: left.end }, left, `${need('isInstance')}(`, '');
        replace({ start: left.end, end: right.start }, ', ');
        wrap({ start: right.start, end }, right, '', ')');
      }
      if (left.operator !== 'typeof' || right.value !== 'function') return;
      // A name may be undeclared.
      const { name } = left.argument;
      wrap(left, left.argument, `${need('typeOf')}(${name ? `typeof ${name} == "undefined" ? void 0 : ` : ''}`, ')');
    },
    NewExpression({ start, callee, arguments: args }) {
      if (!/^(ArrayBuffer|\w+\dArray)$/.test(callee.name)) return;
      const [first] = args;
      if (args.length === 1 && first.type !== 'Literal') wrap(first, first, `${need('checkedLength')}(`, ')');
      if (args.length === 3 && callee.name !== 'Uint8Array') {
        replace({ start, end: first.start }, `${need('wideView')}(${callee.name}, `);
      }
    },
    CallExpression(node) {
      const [first, second] = node.arguments;
      // SWC leaves a class's `prototype` writable.
      if (node.callee.name === '_create_class') wrap(node, node, `${need('lockPrototype')}(`, ')');
      // The source's way to write `value?.[key]`.
      if (node.callee.name === 'member' && isIteratorKey(second)) {
        wrap(node, first, `${need('getIteratorMethod')}(`, ')');
      }
    },
  });
  return { code: result(), needs };
}
