// Finds the built-ins that a script uses and an edition of ECMAScript lacks. TypeScript's libraries date each one.
import fs from 'node:fs';
import path from 'node:path';
import { parse } from 'acorn';
import { simple } from 'acorn-walk';
import ts from 'typescript';

const libraries = path.dirname(ts.getDefaultLibFilePath({}));

/** The first edition of each global (`WeakRef`), static method (`Object.hasOwn`) and other method (`.flatMap`). */
function readEditions() {
  const editions = new Map();
  for (const file of fs.readdirSync(libraries)) {
    const [, name] = /^lib\.es(5|\d{4}|next)\.(?!intl|full)/.exec(file) ?? [];
    if (!name) continue;
    const edition = Number(name) || Infinity;
    const note = (key) => editions.set(key, Math.min(edition, editions.get(key) ?? Infinity));

    const visit = (node, holder) => {
      if (ts.isVariableDeclaration(node)) return note(node.name.text);
      if ((ts.isMethodSignature(node) || ts.isFunctionDeclaration(node)) && ts.isIdentifier(node.name)) {
        return note(`${holder}.${node.name.text}`);
      }
      if (!ts.isInterfaceDeclaration(node) && !ts.isModuleDeclaration(node)) {
        return ts.forEachChild(node, (child) => void visit(child, holder));
      }
      const { text } = node.name;
      if (text === 'Intl') return undefined;
      const [, owner = ''] = /^(\w+)Constructor$/.exec(text) ?? /^(Atomics|JSON|Math|Reflect)$/.exec(text) ?? [];
      if (text === 'Reflect') note(text);
      return ts.forEachChild(node, (child) => void visit(child, owner));
    };
    visit(ts.createSourceFile(file, fs.readFileSync(path.join(libraries, file), 'utf8'), ts.ScriptTarget.Latest), '');
  }
  return editions;
}

let editions;

/** A program that deletes from its realm the globals and methods that are newer than `library`. */
export function deletingNewerBuiltIns(library) {
  editions ??= readEditions();
  const names = [...editions].filter(([, edition]) => edition > library).map(([name]) => name);
  return `(function (global, names) {
    var holders = [Array, Function, Number, Object, RegExp, String, ArrayBuffer, Uint8Array];
    holders.push(Object.getPrototypeOf(Uint8Array));
    names.forEach(function (name) {
      var parts = name.split('.');
      if (parts.length === 1) delete global[name];
      else if (parts[0]) delete Object(global[parts[0]])[parts[1]];
      else holders.forEach(function (holder) { delete holder.prototype[parts[1]]; });
    });
  })(this, ${JSON.stringify(names)});`;
}

/**
 * The names, sorted, of the globals that `code` refers to, the methods that it calls and the patterns that it compiles,
 * which are newer than `library`. A method is known by its name alone. It throws on syntax that is newer than `syntax`.
 */
export function findNewerBuiltIns(code, { syntax, library }) {
  editions ??= readEditions();
  const found = new Set();
  const check = (key) => editions.get(key) > library && found.add(key);

  function checkCall({ callee, arguments: [pattern, flags] }) {
    if (callee.type === 'MemberExpression' && !callee.computed) {
      const asStatic = `${callee.object.name}.${callee.property.name}`;
      check(editions.has(asStatic) ? asStatic : `.${callee.property.name}`);
    }
    // A bundler turns a pattern that is too new for its target into such a call, which only fails later.
    if (callee.name === 'RegExp' && typeof pattern?.value === 'string') {
      const literal = `/${new RegExp(pattern.value).source}/${flags?.value ?? ''}`;
      try {
        parse(literal, { ecmaVersion: library });
      } catch {
        found.add(literal);
      }
    }
  }

  simple(parse(code, { ecmaVersion: syntax }), {
    Identifier: ({ name }) => check(name),
    CallExpression: checkCall,
    NewExpression: checkCall,
  });
  return [...found].sort();
}
