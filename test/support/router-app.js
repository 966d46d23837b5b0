// Pieces of the small apps on real routers.
const path = require('node:path');
const esbuild = require('esbuild');

/** The start of an entry. `window.shown` resolves once an `<article>` is on the page. */
const START = `window.atStart = JSON.stringify(window.__rmanifest);
window.shown = new Promise((done, fail) => {
  const end = Date.now() + 15000;
  const look = () => document.querySelector('article') ? done() : Date.now() > end ? fail(new Error('No page was shown.')) : setTimeout(look, 5);
  look();
});
const root = document.body.appendChild(document.createElement('div'));\n`;

/** Modules of one text, by name: `pages(['A'], (name) => code)`. */
const pages = (names, codeOf, extension = 'js') =>
  Object.fromEntries(names.map((name) => [`src/${name}.${extension}`, codeOf(name)]));

/** The files with their JSX compiled, as a loader would. */
const withoutJsx = (files) =>
  Object.fromEntries(
    Object.entries(files).map(([name, code]) => [
      name,
      esbuild.transformSync(code, { loader: 'jsx', jsx: 'automatic' }).code,
    ]),
  );

/**
 * Packages from npm as ES modules under `src/node_modules`, each with only the exports named. Rollup
 * then needs no plugins for them, and webpack takes a second and not ten.
 */
function packages(exportsByRequest) {
  const fileOf = (request) => request.replaceAll('/', '_');
  const { outputFiles } = esbuild.buildSync({
    entryPoints: Object.entries(exportsByRequest).map(([request, names]) => {
      const source = path.join(
        require('./project').createProject({
          'index.js': `export { ${names} } from '${request}';`,
        }),
        'index.js',
      );
      return { in: source, out: fileOf(request) };
    }),
    bundle: true,
    splitting: true,
    minifySyntax: true,
    minifyIdentifiers: true,
    format: 'esm',
    outdir: '/src/node_modules',
    write: false,
    logLevel: 'error',
    define: {
      'process.env.NODE_ENV': '"production"',
      __VUE_OPTIONS_API__: 'true',
      __VUE_PROD_DEVTOOLS__: 'false',
      __VUE_PROD_HYDRATION_MISMATCH_DETAILS__: 'false',
    },
  });
  return Object.fromEntries(
    outputFiles.map((file) => [`src/node_modules/${path.basename(file.path)}`, file.text]),
  );
}

/** The `configure` function of each bundler, by which requests lead to the files of `packages`. */
const WITH_PACKAGES = {
  webpack(config) {
    const folder = `${config.context}/src/node_modules`;
    for (const name of require('node:fs').readdirSync(folder)) {
      (config.resolve.alias ??= {})[`${name.slice(0, -3).replaceAll('_', '/')}$`] =
        `${folder}/${name}`;
    }
    config.optimization.splitChunks = false;
    // webpack 5.76 takes the parent from a class of Vue's that it wrongly finds unused.
    config.optimization.innerGraph = false;
  },
  rollup(config, { dir }) {
    const resolveId = (request) =>
      /^[./\0]|^vite|:/.test(request)
        ? null
        : `${dir}/src/node_modules/${request.replaceAll('/', '_')}.js`;
    config.plugins.unshift({ name: 'packages', enforce: 'pre', resolveId });
  },
};
WITH_PACKAGES.vite = WITH_PACKAGES.rollup;

module.exports = { packages, pages, START, WITH_PACKAGES, withoutJsx };
