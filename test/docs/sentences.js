// The prose in the strings of `src`, as TypeScript's parser finds it.
const fs = require('node:fs');
const ts = require('typescript');
const { read, root } = require('./examples');

/** Stands for a value that is put into a message. */
const GAP = '…';

const isSum = (node) =>
  ts.isBinaryExpression(node) && node.operatorToken.kind === ts.SyntaxKind.PlusToken;

/** The text of a string, a template or a sum of them. */
function textOf(node) {
  if (ts.isStringLiteralLike(node)) return node.text;
  if (isSum(node)) return textOf(node.left) + textOf(node.right);
  if (!ts.isTemplateExpression(node)) return GAP;
  return [node.head, ...node.templateSpans.map(({ literal }) => literal)]
    .map(({ text }) => text)
    .join(GAP);
}

/** Three words in a row, which no name and hardly any code has. */
const PROSE = /(^|\s)[A-Za-z…"][^\s=;{}()]*( [a-z…"][^\s=;{}()]*){2}/;

/** An option's description, which is a part of schema-utils' message. */
const isDescription = (node) =>
  (ts.isPropertyAssignment(node) && node.name.text === 'description') ||
  (ts.isCallExpression(node) && node.expression.text === 'optional');

function sentencesIn(file) {
  const found = [];
  (function visit(node) {
    if (isDescription(node)) return;
    if (ts.isStringLiteralLike(node) || ts.isTemplateExpression(node) || isSum(node)) {
      const text = textOf(node).replace(/\s+/g, ' ');
      if (PROSE.test(text) && /[a-z]{2}/.test(text)) return void found.push({ file, text });
    }
    ts.forEachChild(node, visit);
  })(ts.createSourceFile(file, read(`src/${file}`), ts.ScriptTarget.Latest));
  return found;
}

const SENTENCES = fs
  .readdirSync(`${root}/src`, { recursive: true })
  .filter((file) => /\.m?ts$/.test(file))
  .flatMap((file) => sentencesIn(file.replaceAll('\\', '/')));

module.exports = { SENTENCES };
