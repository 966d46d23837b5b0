// webpack-dev-server over a project. It runs in the isolated process.
const DevServer = require('webpack-dev-server');
const { configFor, problemsOf, toolsFor } = require('./webpack');

let server;
let messages;

/** Starts the server with hot updates, and gives its origin. */
async function start(name, job) {
  const tools = toolsFor(name);
  const config = configFor(tools, job);
  Object.assign(config, { mode: 'development', stats: 'none' });
  config.infrastructureLogging = { level: 'none' };
  // With `clean`, a second rebuild of Rspack deletes the hot update that the page is about to fetch.
  Object.assign(config.output, { filename: '[name].js', clean: false });
  config.plugins[0] = new tools.Extract();
  const options = {
    host: '127.0.0.1',
    port: 0,
    hot: true,
    historyApiFallback: true,
    static: false,
  };
  const compiler = tools.bundler(config);
  messages = [];
  compiler.hooks.done.tap('test', (stats) => {
    messages.push(...Object.values(problemsOf(stats)).flat());
  });
  // Rspack's command line adds this to its own server.
  if (config.lazyCompilation) {
    const lazy = tools.bundler.lazyCompilationMiddleware(compiler);
    options.setupMiddlewares = (others) => [lazy, ...others];
  }
  server = new DevServer({ ...options, client: { logging: 'none' } }, compiler);
  await server.start();
  return `http://127.0.0.1:${server.server.address().port}`;
}

module.exports = { messages: () => messages, start, stop: () => server.stop() };
