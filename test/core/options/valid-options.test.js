// Valid options are accepted without Ajv, which takes longer to start than the plugin to run.
const { execFileSync } = require('node:child_process');

function loadsAjv(options) {
  const code = `try { new (require('route-manifest-plugin'))(${JSON.stringify(options)}); } catch {}
    console.log(Object.keys(require.cache).some((file) => file.includes('ajv')));`;
  return JSON.parse(execFileSync(process.execPath, ['-e', code], { cwd: __dirname }));
}

test('valid options do not load the validator, and others do', () => {
  const routes = { './a.js': ['/a', '/b'], './c.js': [{ layout: '/c' }], './d.js': false };
  expect(loadsAjv({ routes, router: { files: ['src/routes.js'] }, html: true })).toBe(false);
  expect(loadsAjv({ routes, html: [] })).toBe(true);
});
