const { gzipSync } = require('node:zlib');
const { bundle } = require('./stage');

test.each([
  // The size of quicklink and route-manifest together.
  ['listen', 2890],
  ['match', 900],
])('a bundle that imports %s is at most %i bytes, minified and gzipped', (name, most) => {
  const source = `export { ${name} } from 'route-manifest-plugin/client'`;
  const code = bundle(source, { minify: true, format: 'esm' });
  expect(gzipSync(code).length).toBeLessThanOrEqual(most);
});
