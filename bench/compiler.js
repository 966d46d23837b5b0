// The options and the webpack or Rspack compiler of a generated app's build.
const fs = require('node:fs');
const { configFor, toolsFor } = require('../test/support/webpack');

function routesOf(dir) {
  const patterns = JSON.parse(fs.readFileSync(`${dir}/src/patterns.json`));
  return (name) => (name.endsWith('main.js') ? '*' : patterns[/page(\d+)\.js$/.exec(name)?.[1]]);
}

/** Our options for a job, whose `plugin` is `none`, `ours`, `peer` or `both`. */
const optionsFor = ({ plugin, dir, page }) =>
  /ours|both/.test(plugin) ? { routes: routesOf(dir), html: page } : undefined;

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

function createCompiler(job) {
  const { bundler, plugin, dir, minimize, watch, page } = job;
  const options = optionsFor(job);
  const tools = toolsFor(bundler);
  const config = configFor(tools, { dir });
  config.optimization.minimize = minimize;
  // The HTML plugin takes time of its own, and only the page's bytes need it.
  config.plugins.splice(1, page ? 0 : 1, timeTaps);
  if (options) config.plugins.push(new tools.Plugin(options));
  if (/peer|both/.test(plugin)) {
    config.plugins.push(
      new (require('webpack-route-manifest'))({ routes: routesOf(dir), filename: 'peer.json' }),
    );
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

module.exports = { check, createCompiler, optionsFor, spent };
