// `verify` on what a real bundler builds.
const { entry, library, page } = require('../../support/app');
const { build } = require('../../support/build');
const { verify, verifyJson } = require('./verify');

const FILES = {
  'src/main.js': entry({ '/dashboard': './Dashboard.js', '/users/': './User.js' }),
  'src/User.js': page('user', './user.css'),
  'src/user.css': '.user { color: teal }',
  'src/Dashboard.js': `${page('dashboard')}setTimeout(() => import('./charts/Sales.js'), 100);`,
  'src/charts/Sales.js': library('quarterly sales'),
};
const ROUTES = { 'src/User.js': '/users/:id', 'src/Dashboard.js': '/dashboard' };

/** Declares the test that finds a chart, and adds the line that `verify` gives for it. */
function findsAndFixesAChart(bundler, label, configure, source = 'src/charts/Sales.js') {
  test(`${bundler}, ${label}: a chart that a page imports fails it, until its line is added`, async () => {
    const job = (routes) => ({ options: { routes, html: true }, configure });
    const { dir, output } = await build(bundler, { files: FILES, ...job(ROUTES) });
    const chart = Object.keys(output).find(
      (name) => name.endsWith('.js') && output[name].includes('quarterly sales'),
    );
    const { status, stdout } = await verify(dir);
    expect(stdout).toMatch(/^exact +\/users\/:id +at \/users\/1$/m);
    expect(stdout).toContain(
      `differs  /dashboard\n    fetched, not listed  /${chart}  ${source}, imported by src/Dashboard.js\n`,
    );
    expect(status).toBe(1);

    const [lines] = /^ {2}router: true.*^ {2}\},$/ms.exec(stdout);
    const added = new Function(`return {\n${lines}\n}`)();
    expect(added).toEqual({ router: true, routes: { 'src/charts/Sales.js': '/dashboard' } });
    await build(bundler, { dir, ...job({ ...ROUTES, ...added.routes }) });
    const { exit, statuses } = await verifyJson(dir);
    expect({ exit, statuses }).toEqual({
      exit: 0,
      statuses: { '/dashboard': 'exact', '/users/:id': 'exact' },
    });
  });
}

module.exports = { findsAndFixesAChart };
