// One way to build a project with any bundler.
const path = require('node:path');
const { isolated } = require('./isolated');
const { createProject, readFiles } = require('./project');

/** The module in this folder that drives each bundler, and the manifest's default name there. */
const BUNDLERS = {
  webpack: { driver: './webpack', filename: 'manifest.json' },
  'webpack-oldest': { driver: './webpack', filename: 'manifest.json' },
  rspack: { driver: './webpack', filename: 'manifest.json' },
  'rspack-1': { driver: './webpack', filename: 'manifest.json' },
  'rspack-oldest': { driver: './webpack', filename: 'manifest.json' },
  rollup: { driver: './rollup', filename: 'rmanifest.json' },
  vite: { driver: './vite', filename: 'rmanifest.json' },
  'vite-5': { driver: './vite', filename: 'rmanifest.json' },
  'vite-6': { driver: './vite', filename: 'rmanifest.json' },
  'vite-7': { driver: './vite', filename: 'rmanifest.json' },
  'vite-8.0': { driver: './vite', filename: 'rmanifest.json' },
};

const WEBPACKS = ['webpack', 'webpack-oldest', 'rspack'];

/**
 * Builds `files`, or the project in `dir`, into its `dist` folder, and throws on the bundler's
 * errors unless `mayFail` is set. The rest of the job goes to the driver:
 * - `options`: the plugin's. Without them it is not added;
 * - `entries`: `{ name: path }`. Each gets a page: `index.html` for `main`, else `<name>.html`;
 * - `configure(config, tools)`: changes the config. `tools.data` is the job's `data`.
 */
async function build(bundler, { files, dir = createProject(files), mayFail, ...job }) {
  const { driver, filename } = BUNDLERS[bundler];
  const run = (driver, name, job) => require(driver).run(name, job);
  const problems = await isolated(run, driver, bundler, { dir, ...job });
  if (!mayFail && problems.errors.length > 0) throw new Error(problems.errors.join('\n'));

  const out = path.join(dir, 'dist');
  const output = readFiles(out);
  const json = output[job.options?.filename ?? filename];
  return { ...problems, dir, out, output, manifest: json && JSON.parse(json) };
}

module.exports = { build, WEBPACKS };
