// Builds a project with Vite. It runs in the isolated process: see build.js.
const fs = require('node:fs');
const path = require('node:path');
const { pathToFileURL } = require('node:url');
const { toolchainFolder } = require('./toolchain');

/** Loads `vite`, or an older version such as `vite-5`. */
function importVite(name = 'vite') {
  if (name === 'vite') return import('vite');
  const file = path.join(toolchainFolder(name), 'node_modules/vite/dist/node/index.js');
  return import(pathToFileURL(file));
}

/** Tests are written for Vite 8. This says the same to a version that builds with Rollup. */
function translate(build) {
  const { output } = build.rolldownOptions;
  for (const options of [output].flat().filter(({ codeSplitting }) => codeSplitting)) {
    const { groups } = options.codeSplitting;
    options.manualChunks = (id) => groups.find(({ test }) => test.test(id))?.name;
    delete options.codeSplitting;
  }
  build.rollupOptions = build.rolldownOptions;
  delete build.rollupOptions.checks;
  delete build.rolldownOptions;
}

/** Gives the path of an entry's page, which it writes unless the project has its own. */
function pageFor(dir, name, source) {
  if (source.endsWith('.html')) return path.join(dir, source);
  const page = path.join(dir, name === 'main' ? 'index.html' : `${name}.html`);
  const script = `<script type="module" src="${source}"></script>`;
  if (!fs.existsSync(page)) {
    fs.writeFileSync(page, `<!doctype html><html><head>${script}</head><body></body></html>`);
  }
  return page;
}

/** An ordinary config, but that small assets stay files. */
function configFor(
  { dir, options, entries = { main: './src/main.js' }, configure, data },
  name = 'vite',
) {
  const plugin = require('route-manifest-plugin/vite');
  const pages = Object.entries(entries).map(([name, file]) => [name, pageFor(dir, name, file)]);
  const config = {
    root: dir,
    configFile: false,
    cacheDir: path.join(dir, '.vite'),
    plugins: options ? [plugin(options)] : [],
    build: {
      assetsInlineLimit: 0,
      reportCompressedSize: false,
      rolldownOptions: {
        input: Object.fromEntries(pages),
        output: {},
        // Its advice about slow plugins depends on how busy the machine is.
        checks: { pluginTimings: false },
      },
    },
  };
  configure?.(config, { name, plugin, dir, data });
  if (/^vite-[5-7]$/.test(name)) translate(config.build);
  return config;
}

async function run(name, job) {
  const { build, createLogger } = await importVite(name);
  const problems = { errors: [], warnings: [] };
  const warn = (message) => problems.warnings.push(message);
  const customLogger = { ...createLogger('silent'), warn, warnOnce: warn };
  // Vite takes jest's NODE_ENV for a development build.
  process.env.NODE_ENV = 'production';
  try {
    await build({ logLevel: 'warn', customLogger, ...configFor(job, name) });
  } catch (error) {
    problems.errors.push(error.message);
  }
  return problems;
}

module.exports = { configFor, importVite, run };
