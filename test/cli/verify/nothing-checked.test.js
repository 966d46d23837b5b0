// A run that has checked nothing must not pass.
const fs = require('node:fs');
const path = require('node:path');
const { createProject } = require('../../support/project');
const { reason } = require('../cli');
const { app, html, router, SHOW, verify, verifyJson } = require('./verify');

test.concurrent('every route redirects', async () => {
  const main = `history.replaceState(null, '', '/login'); ${SHOW}`;
  const { status, stdout } = await verify(app({ '/a': [] }, { 'main.js': main }), [
    '--url',
    '/login',
  ]);
  expect(stdout).toMatch(/^not reached +\/a\n +It redirects to \/login$/m);
  expect(stdout).toMatch(/No route was reached/);
  expect(status).toBe(1);
});

test.concurrent('every URL shows the "not found" page, as under a wrong base', async () => {
  const files = { 'main.js': "import('./lost.js');", 'lost.js': SHOW, 'a.js': SHOW, 'b.js': SHOW };
  const dir = app({ '/a': ['a.js'], '/b': ['b.js'], '/*': ['lost.js'] }, files);
  const { status, stdout } = await verify(dir);
  expect(stdout).toMatch(/^not reached +\/a\n +It shows the same page as \/1: "shown"$/m);
  expect(stdout).toMatch(/give --base[^]*No route was reached but/);
  expect(status).toBe(1);
});

test.concurrent("the page is another build's, and only hints at the listed files", async () => {
  const page = `<link rel=modulepreload href=/main.js>${html('/old.js')}Loading`;
  const { exit, at } = await verifyJson(app({ '/a': [] }, { 'index.html': page, 'main.js': SHOW }));
  expect(at['/a']).toMatchObject({
    status: 'failed',
    reason: expect.stringMatching(/No script.*old.js/),
  });
  expect(exit).toBe(1);
});

test.concurrent('the app waits in vain for its data behind a placeholder', async () => {
  const main = `fetch('/api/me').then((response) => { if (response.ok) { ${SHOW} } });`;
  const dir = app({ '/a': [] }, { 'index.html': `${html()}<p>Loading…</p>`, 'main.js': main });
  const { status, stdout } = await verify(dir);
  expect(stdout).toMatch(/^failed +\/a\n.*placeholder.*\/api\/me failed/);
  expect(stdout).toContain('--server');
  expect(status).toBe(1);
});

test.concurrent('a page never ends its script', async () => {
  const dir = app({ '/a': [] }, { 'main.js': router({ a: 'show(); for (;;);' }) });
  const { exit, at } = await verifyJson(dir, '--timeout', '1');
  expect(at['/a']).toMatchObject({ status: 'failed', reason: expect.stringMatching(/within 1 s/) });
  expect(exit).toBe(1);
});

test('the manifest has no route', () => {
  expect(reason(app({}, { 'main.js': SHOW }), ['verify'])).toMatch(/no route to check/);
});

test('the output has no page', () => {
  const dir = app({ '/a': [] }, { 'main.js': SHOW });
  fs.rmSync(path.join(dir, 'dist/index.html'));
  expect(reason(dir, ['verify'])).toMatch(/no HTML page.*--server/);
});

test('the storage state holds no login', () => {
  const dir = app({ '/a': [] }, { 'main.js': SHOW }, { others: { 'state.json': '{"token":1}' } });
  expect(reason(dir, ['verify', '--storage-state', 'state.json'])).toMatch(/no list of "cookies"/);
});

test('CHROME_PATH names no browser', async () => {
  const dir = app({ '/a': [] }, { 'main.js': SHOW });
  const { status, stderr } = await verify(dir, [], { CHROME_PATH: path.join(dir, 'chrome') });
  expect(stderr).toMatch(/CHROME_PATH.*does not exist/);
  expect(status).toBe(1);
});

test("there is no driver, and then the project's own is found", async () => {
  // As under npx: the package is installed apart from the project.
  const root = path.join(__dirname, '../../..');
  const apart = createProject({}, { bare: true });
  const lend = (dir, name) => {
    fs.mkdirSync(path.dirname(path.join(dir, 'node_modules', name)), { recursive: true });
    fs.symlinkSync(
      path.join(root, 'node_modules', name),
      path.join(dir, 'node_modules', name),
      'junction',
    );
  };
  fs.cpSync(path.join(root, 'dist'), path.join(apart, 'dist'), { recursive: true });
  for (const name in require('../../../package.json').dependencies) lend(apart, name);
  const dir = app({ '/a': [] }, { 'main.js': SHOW });
  const run = (env) =>
    verify(dir, [], { NODE_PATH: '', ...env }, path.join(apart, 'dist/cli/bin.js'));

  expect(await run()).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('npm install --save-dev playwright-core'),
  });
  lend(dir, 'playwright-core');
  expect(await run({ CHROME_PATH: process.execPath })).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/did not start/),
  });
});
