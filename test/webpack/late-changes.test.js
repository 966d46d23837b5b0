// What the manifest says when another plugin deletes a file.
const { buildClean, hrefsOf, tryBuild } = require('../support/memory-build');

function configure(config, { bundler, data }) {
  const stage = bundler.Compilation[`PROCESS_ASSETS_STAGE_${data}`];
  config.plugins.push((compiler) =>
    compiler.hooks.thisCompilation.tap('test', ({ hooks }) =>
      hooks.processAssets.tap({ name: 'test', stage }, (assets) => void delete assets['about.css']),
    ),
  );
}

describe.each(['webpack', 'rspack'])('%s', (bundler) => {
  test('a file that is deleted early is not listed', async () => {
    const { manifest } = await buildClean({}, { bundler, configure, data: 'OPTIMIZE' });
    expect(hrefsOf(manifest)['/about']).toEqual(['/about.js']);
  });

  test('a file that is deleted after it was listed is named in a warning', async () => {
    const { warnings } = await tryBuild({}, { bundler, configure, data: 'REPORT' });
    expect(warnings).toEqual([expect.stringMatching(/removed or renamed.*about\.css/s)]);
  });
});
