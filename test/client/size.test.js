const { gzipSync } = require('node:zlib');
const { bundle } = require('./stage');

test.each([
  ['listen', 3400],
  ['match', 1200],
])('a bundle that imports %s is at most %i bytes, minified and gzipped', (name, most) => {
  const source = `export { ${name} } from 'route-manifest-plugin/client'`;
  const code = bundle(source, { minify: true, format: 'esm' });
  expect(gzipSync(code).length).toBeLessThanOrEqual(most);
});
