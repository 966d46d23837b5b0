// Sizes at which work that grows faster than the input would run out of stack, memory or time.
const { cli, manifestOf, site } = require('../cli/cli');

const run = (dir, ...args) => cli(dir, args, { NODE_OPTIONS: '--max-old-space-size=512' });
const listOf = (length, itemAt) => Array.from({ length }, (_, index) => itemAt(index));

test('a saved report of 150,000 routes, one with a very long pattern, is compared', () => {
  const cold = { raw: 1, gzip: 1 };
  const routes = listOf(150_000, (index) => ({
    pattern: `/${index || 'x'.repeat(100_000)}`,
    cold,
  }));
  const saved = { format: 'route-manifest-report', version: 1, common: cold, routes };
  const dir = site({ others: { 'before.json': JSON.stringify(saved) } });
  const { status, stdout } = run(dir, 'report', '--compare', 'before.json');
  expect(status).toBe(0);
  expect(stdout).toContain('150000 removed');
});

test('30,000 common files and 50,000 routes are reported', () => {
  const routes = Object.fromEntries(listOf(50_000, (index) => [`/${index}`, ['home.js']]));
  const common = listOf(30_000, (index) => ({ type: 'script', href: `/main.js?${index}` }));
  const { status, stdout } = run(
    site({ manifest: { ...manifestOf(routes), '*': common } }),
    'report',
  );
  expect(status).toBe(0);
  expect(stdout).toContain('50,000 routes, 30,001 files');
});

test('a file whose URL has 200,000 segments is found', () => {
  const manifest = manifestOf({ '/': ['home.js'] }, '/a'.repeat(200_000) + '/');
  expect(run(site({ manifest }), 'report')).toMatchObject({ status: 0, stderr: '' });
});
