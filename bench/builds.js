// Time, memory and inlined bytes, each from builds in fresh processes.
const { execFileSync } = require('node:child_process');
const zlib = require('node:zlib');
const { generateApp } = require('./app');
const { alternate, change, median, number, table } = require('./figures');

function buildOnce(job) {
  const args = [
    '--max-old-space-size=8192',
    '--no-deprecation',
    require.resolve('./build-once'),
    JSON.stringify(job),
  ];
  return JSON.parse(execFileSync(process.execPath, args, { maxBuffer: Infinity }));
}

const compare = (plugins, times, job) =>
  alternate(plugins, times, (plugin) => buildOnce({ ...job, plugin }));
const medianOf = (runs, key) => median(runs.flatMap((run) => run[key]));

async function pluginTime({ sizes, repeats }) {
  const row = table(
    'Time inside the plugin, webpack',
    'App',
    'Routes',
    'Ours, ms',
    'Peer, ms',
    'Ratio',
  );
  for (const shape of ['flat', 'layout', 'deep']) {
    for (const size of sizes) {
      const job = { bundler: 'webpack', dir: generateApp(size, shape), minimize: false };
      const plugins = shape === 'flat' ? ['ours', 'peer'] : ['ours'];
      const runs = await compare(plugins, size > 1000 ? Math.min(repeats, 3) : repeats, job);
      const [ours, peer] = runs.map((results) => medianOf(results, 'inside'));
      row(
        shape,
        number(size),
        number(ours),
        ...(peer ? [number(peer), number(ours / peer, 3)] : ['', '']),
      );
    }
  }
}

async function wholeBuild({ repeats }) {
  const columns = ['Bundler', 'No plugin', 'Ours', 'Peer', 'Memory, no plugin', 'Ours', 'Peer'];
  const row = table('Whole build and peak memory, 1,000 routes', ...columns);
  const cellsOf = (runs, key, unit) => {
    const [none, ours, peer] = runs.map((results) => medianOf(results, key));
    return [`${number(none)} ${unit}`, change(ours, none), peer ? change(peer, none) : ''];
  };
  for (const bundler of ['webpack', 'rspack', 'rollup', 'vite']) {
    // The older packages fail on Rspack and Vite.
    const plugins = ['none', 'ours', ...(/webpack|rollup/.test(bundler) ? ['peer'] : [])];
    const dir = generateApp(1000, 'flat', { css: bundler !== 'rollup' });
    const runs = await compare(plugins, repeats, { bundler, dir, minimize: true });
    row(bundler, ...cellsOf(runs, 'total', 'ms'), ...cellsOf(runs, 'memory', 'MB'));
    if (!/pack/.test(bundler)) continue;
    const watched = await compare(plugins, 2, { bundler, dir, minimize: false, watch: true });
    row(`${bundler}, watch rebuild`, ...cellsOf(watched, 'rebuilds', 'ms'), '', '', '');
  }
}

function inlinedBytes({ sizes }) {
  const columns = [
    'Bundler',
    'Routes',
    'Hash',
    'Ours',
    "Ours, `publicPath: 'auto'`",
    'Plain JSON',
    'Peer',
    'Ratio',
    'Files listed, ours / peer',
  ];
  const row = table('Gzip bytes that inlining adds to the entry', ...columns);
  const count = ({ manifest }) => number(Object.values(manifest).flat().length);
  // 20 characters is the length of a plain `[contenthash]` in webpack.
  const lengthsFor = (size) => (size === 1000 ? [8, 20] : [8]);
  const apps = [3, 10, 30, ...sizes].flatMap((size) => lengthsFor(size).map((n) => [size, n]));
  for (const [size, length] of apps) {
    let peer;
    for (const bundler of ['webpack', 'rspack']) {
      const job = {
        bundler,
        dir: generateApp(size),
        minimize: true,
        hash: `[contenthash:${length}]`,
      };
      const [none, ours] = ['none', 'ours'].map((plugin) => buildOnce({ ...job, plugin }));
      const autoOf = (plugin) => buildOnce({ ...job, plugin, publicPath: 'auto' }).entry;
      const auto = size > 100 ? '' : number(autoOf('ours') - autoOf('none'));
      if (!peer) {
        peer = buildOnce({ ...job, plugin: 'peer' });
        peer.added = peer.entry - none.entry;
      }
      const plain = `"undefined"!=typeof window&&(window.__rmanifest=${JSON.stringify(ours.manifest)});`;
      const added = [ours.entry, zlib.gzipSync(plain + none.code).length].map(
        (n) => n - none.entry,
      );
      row(
        bundler,
        number(size),
        length,
        number(added[0]),
        auto,
        number(added[1]),
        number(peer.added),
        number(added[0] / peer.added, 2),
        `${count(ours)} / ${count(peer)}`,
      );
    }
  }
}

module.exports = { inlinedBytes, pluginTime, wholeBuild };
