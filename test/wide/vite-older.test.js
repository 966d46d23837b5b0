// What the conformance table does not show of Vite 5, 6 and 7, and the versions before them.
const { expectOneContentPerName, VITE_SETTINGS } = require('../rollup/random-edits');
const { PLAIN } = require('../support/app');
const { build } = require('../support/build');
const { isolated } = require('../support/isolated');
const { createProject } = require('../support/project');
const { viteModes } = require('../vite/modes');

describe.each(['vite-5', 'vite-6', 'vite-7'])('%s', (bundler) => {
  viteModes(bundler);

  test.each(VITE_SETTINGS)('one name has one content %s', (_, data) =>
    expectOneContentPerName(bundler, data),
  );

  test('the plugin for Rollup names the right import', async () => {
    const { warnings } = await build(bundler, {
      files: PLAIN.files,
      configure: (config) =>
        config.plugins.push(require('route-manifest-plugin/rollup')({ routes: () => '/' })),
    });
    expect(warnings).toEqual([expect.stringContaining('import "route-manifest-plugin/vite"')]);
  });
});

describe('a version that cannot work gets one message', () => {
  const job = () => ({ dir: createProject(PLAIN.files), options: { routes: PLAIN.routes } });

  test('Vite 4', async () => {
    const { errors } = await isolated((job) => require('./vite').run('vite-4', job), job());
    expect(errors).toEqual([expect.stringMatching(/needs Vite 5 or later.*Upgrade Vite/)]);
  });

  test('Rollup 3', async () => {
    const generate = async ({ dir, options }) => {
      const { rollup } = require('./toolchain').requireFrom('vite-4')('rollup');
      const plugins = [require('route-manifest-plugin/rollup')(options)];
      await (await rollup({ input: `${dir}/src/main.js`, plugins })).generate({});
    };
    await expect(isolated(generate, job())).rejects.toThrow(/needs Rollup 4 or later.*Rollup 3/);
  });
});
