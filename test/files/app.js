// An app with every kind of file, and ways to build it with this plugin or the one it replaces.
const fs = require('node:fs');
const { build } = require('../support/build');
const { createProject } = require('../support/project');

/** Emits a file as file-loader does. */
const EMIT_LOADER = `
  const { createHash } = require('node:crypto');
  module.exports = function (text) {
    const name = 'docs/' + createHash('md5').update(text).digest('hex') + '.txt';
    this.emitFile(name, text, null, { immutable: true });
    return 'export default ' + JSON.stringify(name);
  };`;

const APP = {
  'emit-loader.js': EMIT_LOADER,
  'src/main.js': `
    /*! @license MIT */
    import './main.css';
    import logo from './logo.png';
    import terms from '../emit-loader.js!./terms.txt?lang=en';
    console.log(logo, terms, new Worker(new URL('./worker.js', import.meta.url)));
    import(/* webpackChunkName: "pages/about" */ './about.js');
    import('./unnamed.js');`,
  'src/admin.js': `console.log('admin');`,
  'src/about.js': `import './about.css'; console.log('about');`,
  'src/unnamed.js': `console.log('unnamed');`,
  'src/worker.js': `console.log('worker');`,
  'src/main.css': `body { background: url(./paper.svg) }`,
  'src/about.css': `h1 { color: red }`,
  'src/paper.svg': '<svg/>',
  'src/logo.png': 'a logo',
  'src/terms.txt': 'Terms of use',
  'public/robots.txt': 'User-agent: *',
};

const ENTRIES = { main: './src/main.js', admin: './src/admin.js' };
const PACKAGES = { ours: 'route-manifest-plugin/files', theirs: 'webpack-manifest-plugin' };

/**
 * Builds with one plugin of `PACKAGES[which]` for each of `plugins`, which are their options.
 * `change(config, tools)` runs last; `tools.api` is the package and `tools.data` the job's `data`.
 */
function buildWith(which, bundler, { plugins = [{}], change, data, ...job } = {}) {
  return build(bundler, {
    files: APP,
    entries: ENTRIES,
    ...job,
    data: { from: PACKAGES[which], plugins, change, data },
    configure(config, tools) {
      const { from, plugins, change, data } = tools.data;
      const api = require(from);
      const Copy = tools.bundler.CopyRspackPlugin ?? require('copy-webpack-plugin');
      const patterns = [{ from: 'public', to: '[name].[contenthash:8][ext]' }];
      if (require('node:fs').existsSync(`${config.context}/public`)) {
        config.plugins.push(new Copy({ patterns }));
      }
      config.plugins.push(...plugins.map((options) => new api.WebpackManifestPlugin(options)));
      change?.(config, { ...tools, api, data });
    },
  });
}

/** The same job built with each package, in one folder: Rspack's full hash depends on its path. */
async function buildBoth(bundler, { files = APP, ...job }) {
  const dir = createProject(files);
  const theirs = await buildWith('theirs', bundler, { ...job, dir });
  fs.rmSync(theirs.out, { recursive: true });
  return { theirs, ours: await buildWith('ours', bundler, { ...job, dir }) };
}

/** The output file that a URL under `/` names. */
const fileAt = (url) => decodeURIComponent(url.slice(1).replace(/\?.*/, ''));

module.exports = { APP, buildBoth, buildWith, ENTRIES, fileAt, PACKAGES };
