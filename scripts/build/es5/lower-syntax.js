import { transform } from '@swc/core';
import { parse } from 'acorn';
import { ancestor, findNodeAt, simple } from 'acorn-walk';
import { editing } from './edits.js';

/** The name that Web IDL gives each class, by the variable that the bundler put it in. */
function interfaceNames(tree) {
  const names = new Map();
  simple(tree, {
    CallExpression({ callee, arguments: [Class, name] }) {
      if (callee.name === 'defineInterface') names.set(Class.name, name.value);
    },
  });
  return names;
}

/** ES5 cannot rename a function, so an interface's is declared under its right name. */
function nameClass(edit, declaration, block, name) {
  const wouldHideAnother = findNodeAt(block, null, null, (type, node) => type === 'Identifier' && node.name === name);
  if (wouldHideAnother) return;
  edit.replace({ start: block.start, end: block.start + 1 }, `{ var ${declaration.id.name} = ${name};`);
  edit.replace(declaration.id, name);
}

/** Whether a pattern can match only the characters that it lists, so that the `u` flag makes no difference to it. */
function ignoresUnicodeFlag(pattern, flags) {
  const hasDot = pattern.replace(/\\.|\[(\\.|[^\]])*\]/g, '').includes('.');
  return !hasDot && !flags.includes('i') && !/[^ -~]|\[\^|\\([DSWPp]|u[{dD])/.test(pattern);
}

/** `code` in ES5's syntax. It still uses the built-ins that it did. */
export async function lowerSyntax(source) {
  const env = { targets: { ie: '9' }, exclude: ['transform-typeof-symbol', 'transform-instanceof'] };
  const { code } = await transform(source, { swcrc: false, isModule: false, env });

  const tree = parse(code, { ecmaVersion: 5 });
  const names = interfaceNames(tree);
  const edit = editing(code);
  ancestor(tree, {
    // SWC only moves a pattern with this flag into a call, which an ES5 engine refuses when it runs.
    CallExpression({ callee, arguments: [pattern, flags] }) {
      if (callee.name !== 'RegExp' || !flags?.value?.includes('u')) return;
      if (!ignoresUnicodeFlag(pattern.value, flags.value)) throw new Error(`ES5 cannot express /${pattern.value}/u.`);
      edit.replace(flags, JSON.stringify(flags.value.replace('u', '')));
    },
    FunctionExpression({ id, params }) {
      // Old WebKit refuses this in strict code, and the name is out of reach anyway.
      if (params.some(({ name }) => name === id?.name)) edit.replace(id, '');
    },
    FunctionDeclaration(node, ancestors) {
      if (!code.slice(node.body.start, node.body.end).includes(`_class_call_check(this, ${node.id.name})`)) return;
      // esbuild calls a class that refers to itself `_Name`.
      const name = names.get(node.id.name.replace(/^_/, ''));
      if (name && name !== node.id.name) nameClass(edit, node, ancestors.at(-2), name);
    },
  });
  return edit.result();
}
