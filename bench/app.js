// Generates the apps that are measured.
const fs = require('node:fs');
const os = require('node:os');
const path = require('node:path');

/** A folder that is removed at the end. */
const scratch = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'route-manifest-bench-')));
fs.symlinkSync(path.join(__dirname, '../node_modules'), `${scratch}/node_modules`, 'junction');
process.on('exit', () => fs.rmSync(scratch, { recursive: true, force: true }));

/** Writes `{ name: text }` into the `src` of a new project, and gives the project's folder. */
function writeProject(name, files) {
  const dir = path.join(scratch, name);
  fs.mkdirSync(`${dir}/src`, { recursive: true });
  for (const [file, text] of Object.entries(files)) fs.writeFileSync(`${dir}/src/${file}`, text);
  return dir;
}

/** The page that imports page `n`, where it is not the entry or the one layout. */
const parentOf = (n, shape) => (shape === 'deep' && n > 0 ? (n - 1) >> 1 : undefined);

function patternOf(n, shape) {
  const parent = parentOf(n, shape);
  if (parent !== undefined) return `${patternOf(parent, shape)}/page${n}`;
  return `/section${n % 20}/page${n}${n % 4 === 1 ? '/:id' : ''}`;
}

/**
 * An app of `size` pages. Each uses two of `size / 10` libraries, and every third has CSS.
 * `shape` is `flat`, `layout` (one lazy layout over all pages) or `deep` (a binary tree of pages).
 */
function generateApp(size, shape = 'flat', { css = true } = {}) {
  const dir = path.join(scratch, `${shape}-${size}-${css}`);
  if (fs.existsSync(dir)) return dir;
  const pages = Array.from({ length: size }, (_, n) => n);
  const libraries = Math.max(2, Math.floor(size / 10));
  const children = new Map();
  for (const n of pages) {
    const parent = parentOf(n, shape);
    if (!children.has(parent)) children.set(parent, []);
    children.get(parent).push(`'${patternOf(n, shape)}': () => import('./page${n}.js')`);
  }
  const tableOf = (parent) =>
    children.has(parent) ? `window.addRoutes({\n${children.get(parent).join(',\n')}\n});\n` : '';

  const files = { 'layout.js': tableOf(undefined) };
  files['main.js'] =
    shape === 'layout' ? "window.start = () => import('./layout.js');" : files['layout.js'];
  for (let n = 0; n < libraries; n++) {
    files[`lib${n}.js`] = `export const lib${n} = (text) => (window.lib${n} ??= []).push(text);`;
  }
  let seed = 1;
  const pick = (count) => (seed = (seed * 48271) % 2147483647) % count;
  for (const n of pages) {
    const a = pick(libraries);
    const b = (a + 1 + pick(libraries - 1)) % libraries;
    const isStyled = css && n % 3 === 0;
    if (isStyled) files[`page${n}.css`] = `.page${n} { margin: ${n}px }`;
    files[`page${n}.js`] = `import { lib${a} } from './lib${a}.js';
import { lib${b} } from './lib${b}.js';
${isStyled ? `import './page${n}.css';` : ''}
${tableOf(n)}export default () => lib${a}('page ${n}') + lib${b}('page ${n}');`;
  }
  files['patterns.json'] = JSON.stringify(pages.map((n) => patternOf(n, shape)));
  return writeProject(path.basename(dir), files);
}

module.exports = { generateApp, patternOf, scratch, writeProject };
