// Lists the numbers in src/ that could be a size at which the code changes its way, for the tests to straddle.
const fs = require('node:fs');
const path = require('node:path');
const ts = require('typescript');

const { SyntaxKind } = ts;
const operators = {
  [SyntaxKind.AsteriskAsteriskToken]: (a, b) => a ** b,
  [SyntaxKind.AsteriskToken]: (a, b) => a * b,
  [SyntaxKind.LessThanLessThanToken]: (a, b) => a * 2 ** b,
  [SyntaxKind.PlusToken]: (a, b) => a + b,
  [SyntaxKind.MinusToken]: (a, b) => a - b,
  [SyntaxKind.SlashToken]: (a, b) => a / b,
};

/** The values of a file's constant expressions, from 16 up. Hex is for code points, unless it is a power of two. */
function thresholdsIn(text) {
  const named = new Map();
  const found = [];

  function evaluate(node) {
    if (ts.isNumericLiteral(node)) return Number(node.text);
    if (ts.isIdentifier(node)) return named.get(node.text);
    if (ts.isParenthesizedExpression(node)) return evaluate(node.expression);
    if (!ts.isBinaryExpression(node)) return undefined;
    return operators[node.operatorToken.kind]?.(evaluate(node.left), evaluate(node.right));
  }

  function visit(node) {
    const value = evaluate(node);
    if (!Number.isInteger(value)) return void ts.forEachChild(node, visit);
    if (ts.isIdentifier(node)) return;
    if (ts.isVariableDeclaration(node.parent)) named.set(node.parent.name.text, value);
    if (value >= 16 && (!node.getText().includes('0x') || Number.isInteger(Math.log2(value)))) found.push(value);
  }

  visit(ts.createSourceFile('file.ts', text, ts.ScriptTarget.Latest, true));
  return found;
}

function findThresholds() {
  const src = path.join(__dirname, '../../src');
  const files = fs.readdirSync(src, { recursive: true }).filter((file) => file.endsWith('.ts'));
  const all = files.flatMap((file) => thresholdsIn(fs.readFileSync(path.join(src, file), 'utf8')));
  return [...new Set(all)].sort((a, b) => a - b);
}

/** Inputs past this size take nine tenths of the time, so `npm test` leaves them to hosts/properties. */
const findSmallThresholds = () => findThresholds().filter((size) => size <= 2 ** 22);

module.exports = { findSmallThresholds, findThresholds, thresholdsIn };
