// Builds a project with Vite. It runs in the isolated process: see build.js.
const fs = require('node:fs');
const path = require('node:path');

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
function configFor({ dir, options, entries = { main: './src/main.js' }, configure, data }) {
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
  configure?.(config, { name: 'vite', plugin, dir, data });
  return config;
}

async function run(_, job) {
  const { build, createLogger } = await import('vite');
  const problems = { errors: [], warnings: [] };
  const warn = (message) => problems.warnings.push(message);
  const customLogger = { ...createLogger('silent'), warn, warnOnce: warn };
  // Vite takes jest's NODE_ENV for a development build.
  process.env.NODE_ENV = 'production';
  try {
    await build({ logLevel: 'warn', customLogger, ...configFor(job) });
  } catch (error) {
    problems.errors.push(error.message);
  }
  return problems;
}

module.exports = { configFor, run };
