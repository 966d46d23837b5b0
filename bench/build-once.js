// One production build in a process of its own. It prints what it measured as JSON.
const fs = require('node:fs');
const zlib = require('node:zlib');
const { configFor, toolsFor } = require('../test/support/webpack');

const {
  bundler,
  plugin,
  dir,
  minimize,
  watch,
  publicPath,
  hash = '[contenthash:8]',
} = JSON.parse(process.argv[2]);
const patterns = JSON.parse(fs.readFileSync(`${dir}/src/patterns.json`));
const routes = (name) =>
  name.endsWith('main.js') ? '*' : patterns[/page(\d+)\.js$/.exec(name)?.[1]];

let inside = 0;
const timed = (fn) =>
  function (...args) {
    const start = performance.now();
    try {
      return fn.apply(this, args);
    } finally {
      inside += performance.now() - start;
    }
  };

/**
 * Times every tap of either plugin. Both do all their work in synchronous taps. An interceptor would
 * not do: it gets a `processAssets` tap in webpack's wrapper, which goes on to the next plugin's.
 */
function timeTaps(compiler) {
  const watch = (hooks) => {
    for (const hook of new Set(Object.values(hooks).filter((hook) => hook.taps))) {
      const tap = hook.tap.bind(hook);
      hook.tap = (options, fn) =>
        tap(options, /route-manifest/.test(options.name ?? options) ? timed(fn) : fn);
    }
  };
  compiler.hooks.thisCompilation.tap('bench', ({ hooks }) => watch(hooks));
  watch(compiler.hooks);
}

function createCompiler() {
  const tools = toolsFor(bundler);
  const config = configFor(tools, { dir });
  config.optimization.minimize = minimize;
  config.output.publicPath = publicPath ?? '/';
  config.output.filename = `[name].${hash}.js`;
  config.plugins[0] = new tools.Extract({ filename: `[name].${hash}.css` });
  config.plugins[1] = timeTaps;
  if (plugin === 'ours') config.plugins.push(new tools.Plugin({ routes }));
  if (plugin === 'peer') config.plugins.push(new (require('webpack-route-manifest'))({ routes }));
  if (watch) {
    config.mode = 'development';
    config.output.filename = '[name].js';
    config.plugins[0] = new tools.Extract();
  }
  return tools.bundler(config);
}

function check(error, stats) {
  if (error || stats.hasErrors()) throw error ?? new Error(stats.toString('errors-only'));
}

/** The times of some rebuilds, each after an edit of one page. */
function rebuild(compiler) {
  const times = [];
  return new Promise((resolve) => {
    let start;
    compiler.hooks.watchRun.tap('bench', () => void (start = performance.now()));
    const watching = compiler.watch({}, (error, stats) => {
      check(error, stats);
      if (times.push(performance.now() - start) > 8)
        return watching.close(() => resolve(times.slice(3)));
      setTimeout(
        () => fs.appendFileSync(`${dir}/src/page1.js`, `\nwindow.edit = ${times.length};`),
        300,
      );
    });
  });
}

async function build() {
  if (/pack/.test(bundler)) {
    const compiler = createCompiler();
    if (watch) return rebuild(compiler);
    return new Promise((resolve) => compiler.run((...result) => resolve(check(...result))));
  }
  const configure = (config) => {
    if (plugin === 'peer')
      config.plugins.push(require('rollup-route-manifest')({ routes, inline: true }));
  };
  const options = plugin === 'ours' ? { routes } : undefined;
  const { errors } = await require(`../test/support/${bundler}`).run(bundler, {
    dir,
    options,
    configure,
  });
  if (errors.length > 0) throw new Error(errors.join('\n'));
}

function sizes() {
  const main = fs.readdirSync(`${dir}/dist`).find((name) => /^main.*\.js$/.test(name));
  const code = fs.readFileSync(`${dir}/dist/${main}`, 'utf8');
  const file = `${dir}/dist/manifest.json`;
  const manifest = fs.existsSync(file) ? JSON.parse(fs.readFileSync(file)) : {};
  return { entry: zlib.gzipSync(code).length, code, manifest };
}

fs.rmSync(`${dir}/dist`, { recursive: true, force: true });
const start = performance.now();
build().then((rebuilds) => {
  const total = performance.now() - start;
  const memory = process.resourceUsage().maxRSS / 1024;
  const result = { total, inside, memory, rebuilds, ...(/pack/.test(bundler) && sizes()) };
  process.stdout.write(JSON.stringify(result), () => process.exit());
});
