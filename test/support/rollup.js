// Builds a project with Rollup. It runs in the isolated process: see build.js.
const fs = require('node:fs');
const path = require('node:path');

/** Rollup writes no HTML, so this adds a page for each entry, as an app's own plugin would. */
const pages = (publicPath = '/') => ({
  name: 'pages',
  generateBundle({ format }, bundle) {
    for (const { isEntry, name, fileName } of Object.values(bundle)) {
      if (!isEntry) continue;
      const type = format === 'es' ? 'type="module"' : 'defer';
      const source = `<!doctype html><script ${type} src="${publicPath}${fileName}"></script><body>`;
      this.emitFile({
        type: 'asset',
        fileName: `${name === 'main' ? 'index' : name}.html`,
        source,
      });
    }
  },
});

/** Under Rollup, `routes` is asked about entries too. An object gets the usual answer for them. */
function withEntries(options, entries) {
  if (typeof options.routes !== 'object') return options;
  const common = Object.entries(entries)
    .filter(([name]) => options.entries?.[name] === undefined)
    .map(([, file]) => [path.posix.normalize(file), '*']);
  return { ...options, routes: { ...Object.fromEntries(common), ...options.routes } };
}

/** An ordinary config, with hashed names. */
function configFor({ dir, options, entries = { main: './src/main.js' }, configure, data }) {
  const plugin = require('route-manifest-plugin/rollup');
  const config = {
    input: { ...entries },
    preserveEntrySignatures: false,
    plugins: [
      pages(options?.publicPath),
      ...(options ? [plugin(withEntries(options, entries))] : []),
    ],
    output: {
      dir: path.join(dir, 'dist'),
      entryFileNames: '[name].[hash].js',
      chunkFileNames: '[name].[hash].js',
      assetFileNames: 'media/[name].[hash][extname]',
    },
  };
  configure?.(config, { name: 'rollup', plugin, pages, dir, data });
  return config;
}

async function runAlone(job) {
  const problems = { errors: [], warnings: [] };
  const [cwd, out] = [process.cwd(), path.join(job.dir, 'dist')];
  fs.rmSync(out, { recursive: true, force: true });
  process.chdir(job.dir);
  try {
    const { output, ...input } = configFor(job);
    const onwarn = ({ message }) => problems.warnings.push(message);
    const bundle = await require('rollup').rollup({ ...input, onwarn });
    await Promise.all([output].flat().map(bundle.write));
    await bundle.close();
  } catch (error) {
    problems.errors.push(error.message);
  } finally {
    process.chdir(cwd);
  }
  return problems;
}

let last = Promise.resolve();

/** The project's root is the process's working directory, so builds take turns. */
const run = (_, job) => (last = last.then(() => runAlone(job)));

module.exports = { configFor, run };
