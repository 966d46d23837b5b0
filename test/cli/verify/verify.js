// Runs `verify` as a user does, on small outputs that are written by hand.
const { spawn } = require('node:child_process');
const { once } = require('node:events');
const { createProject } = require('../../support/project');
const { BIN, ENV, manifestOf } = require('../cli');

/** Starts the command. Unlike `cli`, it leaves this process free to answer as a server. */
function start(cwd, args = [], env = {}, bin = BIN) {
  const child = spawn(process.execPath, [bin, 'verify', ...args], { cwd, env: { ...ENV, ...env } });
  const printed = { stdout: '', stderr: '' };
  for (const name in printed) child[name].on('data', (text) => (printed[name] += text));
  return { child, ended: once(child, 'close').then(([status]) => ({ status, ...printed })) };
}

const verify = (...args) => start(...args).ended;

/** The result of `--json`, with the `exit` code, each route `at` its pattern and its `statuses`. */
async function verifyJson(cwd, ...args) {
  const { status, stdout, stderr } = await verify(cwd, [...args, '--json']);
  expect(stderr).toBe('');
  const result = JSON.parse(stdout);
  const byPattern = (valueOf) =>
    Object.fromEntries(result.routes.map((route) => [route.pattern, valueOf(route)]));
  return { ...result, exit: status, at: byPattern((r) => r), statuses: byPattern((r) => r.status) };
}

const SHOW = "document.body.append('shown');";

/** An entry that runs the code that `pages` has for the first segment of the path. */
const router = (pages, path = 'location.pathname') =>
  `const show = () => { ${SHOW} };\n` +
  `const pages = {${Object.entries(pages).map(([name, code]) => `'${name}': async () => { ${code} }`)}};\n` +
  `pages[${path}.split('/')[1] ?? '']?.();`;

const html = (src = '/main.js', head = '') =>
  `<!doctype html><head>${head}<script type="module" src="${src}"></script></head><body></body>`;

/** A project whose `dist` has `files`, a page for main.js, and the manifest of `routes`. */
function app(routes, files, { prefix = '/', manifest, others } = {}) {
  const all = {
    'index.html': html(`${prefix}main.js`),
    'manifest.json': JSON.stringify(
      manifest ?? manifestOf({ '*': ['main.js'], ...routes }, prefix),
    ),
    ...files,
  };
  const built = Object.entries(all).map(([name, content]) => [`dist/${name}`, content]);
  return createProject({ ...Object.fromEntries(built), ...others }, { bare: true });
}

module.exports = { app, html, router, SHOW, start, verify, verifyJson };
