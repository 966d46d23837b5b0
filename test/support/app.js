// Pieces of the small apps that tests build. Each piece uses all that it names, so that a browser
// fetches it.
const fs = require('node:fs');

/**
 * An entry or layout that loads the first of `{ path prefix: import() text }` that fits the URL.
 * A value with a parenthesis is taken as code. `imports` go at the top.
 */
function table(pages) {
  const rows = Object.entries(pages).map(([prefix, request]) => {
    const load = request.includes('(') ? request : `import('${request}')`;
    return `  ['${prefix}', () => ${load}],`;
  });
  return `const pages = [\n${rows.join('\n')}\n];
const show = async () => {
  const found = pages.find(([prefix]) => decodeURI(location.pathname).startsWith(prefix));
  if (found) for (const page of [await found[1]()].flat()) await page.default?.();
};`;
}

const importsOf = (imports) => imports.map((request) => `import '${request}';\n`).join('');

/** An entry. `window.shown` resolves once its page has run. */
const entry = (pages, ...imports) =>
  `${importsOf(imports)}window.atStart = JSON.stringify(window.__rmanifest);
${table(pages)}\nwindow.shown = show();\n`;

/** A lazy module with lazy pages of its own. */
const layout = (pages, ...imports) =>
  `${importsOf(imports)}${table(pages)}\nexport default show;\n`;

/** A page that adds `<p class="name">`. */
const page = (name, ...imports) => `${importsOf(imports)}export default () => {
  document.body.insertAdjacentHTML('beforeend', '<p class="${name}">${name}</p>');
};\n`;

/** A module that cannot be shaken out. */
const library = (name, ...imports) =>
  `${importsOf(imports)}(globalThis.ran ??= []).push('${name}');\n`;

/** A page that shows the image at the URL that `code` gives. */
const imagePage = (code, head = '') => `${head}
export default () => { document.body.appendChild(new Image()).src = ${code}; };\n`;

const image = (name) => `<svg xmlns="http://www.w3.org/2000/svg" id="${name}"/>`;

const font = (extension = 'woff2') =>
  fs.readFileSync(require.resolve(`@fontsource/inter/files/inter-latin-400-normal.${extension}`));

/** Code by which an app may set its public path at run time. */
const MAY_MOVE = 'if (window.cdn) __webpack_public_path__ = window.cdn;\n';

/** Two pages that share a library, with the `routes` for them. */
const PLAIN = {
  files: {
    'src/main.js': entry({ '/a': './a.js', '/b': './b.js' }),
    'src/a.js': page('a', './shared.js'),
    'src/b.js': page('b', './shared.js'),
    'src/shared.js': library('shared'),
  },
  routes: { 'src/a.js': '/a', 'src/b.js': '/b' },
};

/** The same with stylesheets, images and a font. */
const STYLED = {
  files: {
    ...PLAIN.files,
    'src/main.js': entry({ '/a': './a.js', '/b': './b.js' }, './main.css'),
    'src/a.js': page('a', './shared.js', './a.css'),
    'src/main.css': 'body { background: url(./paper.svg) }',
    'src/a.css': `@font-face { font-family: A; src: url(./a.woff2) }
.a { font-family: A; background: url("./a.svg") }`,
    'src/paper.svg': image('paper'),
    'src/a.svg': image('a'),
    'src/a.woff2': font(),
  },
  routes: PLAIN.routes,
};

module.exports = { entry, font, image, imagePage, layout, library, MAY_MOVE, page, PLAIN, STYLED };
