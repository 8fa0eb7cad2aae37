// What the generated hosts take from src/: the globals that it uses, and the phrases of its messages.
import fs from 'node:fs';
import path from 'node:path';
import globals from 'globals';
import ts from 'typescript';

const knownGlobals = new Set(
  ['builtin', 'browser', 'worker', 'serviceworker', 'nodeBuiltin'].flatMap((kind) => Object.keys(globals[kind])),
);

/** The language as the oldest of these builds needs it. No engine that can parse them lacks one of these. */
export const isLanguage = (name) => name in globals.es2015;

const isText = (node) => ts.isStringLiteralLike(node) || ts.isTemplateLiteralToken(node);

/**
 * A name counts if it is a free variable, a member read from a global object, or a string that spells a global, as in
 * `'FormData#append'`. That is a few too many, which costs only time.
 */
export function readSource(folder) {
  const files = fs.readdirSync(folder, { recursive: true }).filter((file) => file.endsWith('.ts'));
  // With no libraries, a global is a name that has no declaration.
  const program = ts.createProgram(files.map((file) => path.join(folder, file)), { noLib: true, noResolve: true });
  const checker = program.getTypeChecker();
  const names = new Set();
  const phrases = new Set();
  const isScope = (node) => /^\(?(globalScope|globalThis|self|scope|(\w+\.)?target)( as .*)?$/.test(node.getText());
  const addIfKnown = (name) => knownGlobals.has(name) && names.add(name);

  function visit(node) {
    if (ts.isInterfaceDeclaration(node) || ts.isImportDeclaration(node)) return;
    if (ts.isTypeNode(node) && !ts.isExpressionWithTypeArguments(node)) return;
    if (ts.isPropertyAccessExpression(node)) {
      const { text } = node.name;
      // Another host's mark, such as `Deno`, is in no list. `target` is also the name of arrays and events.
      if (/^(globalScope|scope)$/.test(node.expression.getText())) names.add(text);
      else if (isScope(node.expression)) addIfKnown(text);
      return visit(node.expression);
    }
    if (ts.isBindingElement(node) && ts.isObjectBindingPattern(node.parent)) {
      const { initializer, type } = node.parent.parent;
      const isOfScope = (initializer && isScope(initializer)) || /global/i.test(type?.getText() ?? '');
      if (isOfScope) addIfKnown((node.propertyName ?? node.name).getText());
    } else if (ts.isIdentifier(node)) {
      const symbol = checker.getShorthandAssignmentValueSymbol(node.parent) ?? checker.getSymbolAtLocation(node);
      if (!symbol?.declarations?.length && node.parent.propertyName !== node) addIfKnown(node.text);
    } else if (isText(node)) {
      addIfKnown(node.text.split(/[#.]/)[0]);
      if (/\w+ \w+ \w+/.test(node.text)) phrases.add(node.text.trim());
    }
    ts.forEachChild(node, visit);
  }
  program.getSourceFiles().forEach(visit);
  for (const constant of ['undefined', 'NaN', 'Infinity']) names.delete(constant);
  return { names: [...names].sort(), phrases: [...phrases] };
}
