// Builds projects with PreloadPlugin, and reads the pages with an independent parser.
const { parse } = require('parse5');
const { entry, font, image, page, STYLED } = require('../support/app');
const { build } = require('../support/build');

/** Each bundler with its usual HTML plugin, and Rspack with html-webpack-plugin. */
const SETUPS = ['webpack', 'webpack-oldest', 'rspack', 'rspack+html-webpack-plugin'];

/** One setup for each HTML plugin. */
const HTML_PLUGINS = ['webpack', 'rspack'];

const named = (name) => `import(/* webpackChunkName: "${name}" */ './${name}.js')`;

/** An entry with a stylesheet, and the lazy chunks `a`, with a stylesheet and a font, and `b`. */
const APP = {
  ...STYLED.files,
  'src/main.js': entry({ '/a': named('a'), '/b': named('b') }, './main.css'),
  'src/a.js': page('a', './a.css'),
  'src/b.js': page('b'),
};

/** The entries `main` and `admin`, each with a lazy chunk and a font of its own. */
const TWO_PAGES = {
  entries: { main: './src/main.js', admin: './src/admin.js' },
  files: {
    ...APP,
    'src/admin.js': entry({ '/': named('users') }, './admin.css'),
    'src/admin.css': `@font-face { font-family: B; src: url(./admin.woff) }
body { font-family: B; background: url(./admin.svg) }`,
    'src/admin.woff': font('woff'),
    'src/admin.svg': image('admin'),
    'src/users.js': page('users'),
  },
};

function configure(config, tools) {
  const { setup, preload, html, output, plugin, sri, change } = tools.data;
  const isNative = setup === 'rspack';
  const Html = isNative ? tools.Html : require('html-webpack-plugin');
  const pages =
    html ??
    Object.keys(config.entry).map((name) => ({
      filename: name === 'main' ? 'index.html' : `${name}.html`,
      chunks: [name],
    }));
  const scriptLoading = output?.module ? 'module' : 'defer';
  Object.assign(config.output, output);
  if (output?.module && tools.name !== 'rspack') config.experiments.outputModule = true;
  config.plugins = [
    ...config.plugins.filter((other) => !(other instanceof tools.Html)),
    ...[pages].flat().map((options) => new Html({ scriptLoading, ...options })),
    ...[preload].flat().map((options) => new (require(plugin))(options)),
  ];
  if (sri) {
    const { SubresourceIntegrityPlugin } =
      tools.name === 'rspack' ? tools.bundler : require('webpack-subresource-integrity');
    const htmlPlugin = isNative ? undefined : require.resolve('html-webpack-plugin');
    config.plugins.push(new SubresourceIntegrityPlugin({ htmlPlugin, ...sri }));
  }
  change?.(config, { ...tools, Html });
}

/** The elements of a page that a browser acts on, as `{ tag, ...attributes }`. */
function elementsOf(html) {
  const walk = ({ tagName, attrs = [], childNodes = [] }) => [
    { tag: tagName, ...Object.fromEntries(attrs.map(({ name, value }) => [name, value])) },
    ...childNodes.flatMap(walk),
  ];
  return walk(parse(html)).filter(({ tag }) => tag);
}

/** The attributes of a page's hints. A bare `crossorigin` is spelt out. */
function hintsIn(html) {
  return elementsOf(html).flatMap(({ tag, ...link }) => {
    if (tag !== 'link' || /^(stylesheet|icon)$/.test(link.rel)) return [];
    return link.crossorigin === '' ? { ...link, crossorigin: 'anonymous' } : link;
  });
}

const withoutHash = (url) => url.replace(/\.[\da-f]{8}\d?(?=\.)/, '');

/** The `data` that `configure` reads. */
const dataOf = (setup, job) => ({
  setup,
  preload: {},
  plugin: 'route-manifest-plugin/preload',
  ...job,
});

/**
 * Builds `files`. Besides what `build` takes, a job may have:
 * - `preload`, `html`: the options of each instance of `plugin` and of the HTML plugin;
 * - `output`, `sri`: the bundler's output options, and those of an SRI plugin to add;
 * - `change(config, tools)`: any other change to the config. `tools.data` has the job.
 * The result's `hints(page)` gives attributes, and `lines(page)` gives "rel href as" less hashes.
 */
async function buildPages(setup, job = {}) {
  const { files = APP, entries, options, mayFail, ...rest } = job;
  const data = dataOf(setup, rest);
  const bundler = setup.replace(/\+.*/, '');
  const built = await build(bundler, { files, entries, options, mayFail, configure, data });
  const hints = (name = 'index.html') => hintsIn(built.output[name]);
  const lines = (name) =>
    hints(name).map(({ rel, href, as }) => [rel, withoutHash(href), as ?? []].flat().join(' '));
  return { ...built, hints, lines };
}

module.exports = {
  APP,
  buildPages,
  configure,
  dataOf,
  elementsOf,
  hintsIn,
  HTML_PLUGINS,
  named,
  SETUPS,
  TWO_PAGES,
  withoutHash,
};
