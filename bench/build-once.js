// One production build in a process of its own. It prints what it measured as JSON.
const fs = require('node:fs');
const { configFor, toolsFor } = require('../test/support/webpack');

// `plugin` is `none`, `ours`, `peer` or `both`.
const { bundler, plugin, dir, minimize, watch, page } = JSON.parse(process.argv[2]);
const patterns = JSON.parse(fs.readFileSync(`${dir}/src/patterns.json`));
const routes = (name) =>
  name.endsWith('main.js') ? '*' : patterns[/page(\d+)\.js$/.exec(name)?.[1]];

const options = /ours|both/.test(plugin) ? { routes, html: page } : undefined;

const spent = { inside: 0, peer: 0 };
const timed = (fn, key) =>
  function (...args) {
    const start = performance.now();
    try {
      return fn.apply(this, args);
    } finally {
      spent[key] += performance.now() - start;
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
      hook.tap = (tapOptions, fn) => {
        const name = tapOptions.name ?? tapOptions;
        if (!/route-manifest/.test(name)) return tap(tapOptions, fn);
        return tap(tapOptions, timed(fn, name === 'webpack-route-manifest' ? 'peer' : 'inside'));
      };
    }
  };
  compiler.hooks.thisCompilation.tap('bench', ({ hooks }) => watch(hooks));
  watch(compiler.hooks);
}

function createCompiler() {
  const tools = toolsFor(bundler);
  const config = configFor(tools, { dir });
  config.optimization.minimize = minimize;
  // The HTML plugin takes time of its own, and only the page's bytes need it.
  config.plugins.splice(1, page ? 0 : 1, timeTaps);
  if (options) config.plugins.push(new tools.Plugin(options));
  if (/peer|both/.test(plugin)) {
    config.plugins.push(new (require('webpack-route-manifest'))({ routes, filename: 'peer.json' }));
  }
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
      if (times.push(performance.now() - start) > 12)
        return watching.close(() => resolve(times.slice(3)));
      setTimeout(
        () => fs.appendFileSync(`${dir}/src/page1.js`, `\nwindow.edit = ${times.length};`),
        150,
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
  const { errors } = await require(`../test/support/${bundler}`).run(bundler, { dir, options });
  if (errors.length > 0) throw new Error(errors.join('\n'));
}

/** The entry's code, the page and the manifest. */
function output() {
  const names = fs.readdirSync(`${dir}/dist`, { recursive: true });
  const read = (wanted) => {
    const name = names.find((candidate) => wanted.test(candidate));
    return name && fs.readFileSync(`${dir}/dist/${name}`, 'utf8');
  };
  const manifest = JSON.parse(read(/\.json$/) ?? '{}');
  return { code: read(/\bmain.*\.js$/), page: read(/^index\.html$/), manifest };
}

fs.rmSync(`${dir}/dist`, { recursive: true, force: true });
const start = performance.now();
build().then((rebuilds) => {
  const total = performance.now() - start;
  const memory = process.resourceUsage().maxRSS / 1024;
  const result = { total, ...spent, memory, rebuilds, ...(page && output()) };
  process.stdout.write(JSON.stringify(result), () => process.exit());
});
