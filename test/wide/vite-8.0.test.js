// The first Vite on Rolldown, which does not wait for `renderStart`.
const { PLAIN } = require('../support/app');
const { build } = require('../support/build');

test('a slow resolver leaves the manifest whole', async () => {
  const job = { files: PLAIN.files, options: { routes: PLAIN.routes } };
  const configure = ({ plugins }) => {
    const resolveId = () => new Promise((resolve) => setTimeout(resolve, 200, null));
    plugins.push({ name: 'slow', enforce: 'pre', resolveId });
  };
  const { manifest, output } = await build('vite-8.0', { ...job, configure });
  expect(Object.keys(manifest)).toEqual(['/a', '/b', '*']);
  expect(output[manifest['*'][0].href.slice(1)]).toContain(manifest['/a'][0].href);
});
