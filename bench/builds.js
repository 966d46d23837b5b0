// The time and memory of builds of the generated apps.
const { generateApp } = require('./app');
const { alternate, median, noteTarget, number, pairedRatio, table } = require('./figures');
const { inNewProcess } = require('./new-process');
const { timeRebuilds } = require('./rebuilds');

const compare = (plugins, runs, job) =>
  alternate(plugins, runs, (plugin) => inNewProcess('./build-once', { ...job, plugin }));
const medianOf = (results, key) => median(results.map((result) => result[key]));

async function compareRebuilds(plugins, runs, job) {
  const all = [];
  while (all.length < runs) all.push(await timeRebuilds(plugins, job));
  return plugins.map((_, index) => all.flatMap((results) => results[index]));
}

/** Each with the number of its runs, and its target where it has one. */
const BUILDS = [
  { name: 'Vite build', bundler: 'vite', times: 21, most: 1.15 },
  { name: 'Rspack build', bundler: 'rspack', times: 21, most: 1.08 },
  { name: 'Rollup build', bundler: 'rollup', times: 5 },
  { name: 'Rspack rebuild', bundler: 'rspack', watch: true, times: 3, most: 1.3 },
  { name: 'webpack rebuild', bundler: 'webpack', watch: true, times: 3, most: 1.05 },
];

async function wholeBuild({ runs }) {
  const columns = ['No plugin, ms', 'Ours, ms', 'Ratio', 'Peak memory, no plugin, MB', 'Ours, MB'];
  const row = table('Whole build', 'Build', ...columns);
  for (const { name, bundler, watch, times, most } of BUILDS) {
    const dir = generateApp(1000, 'flat', { css: bundler !== 'rollup' });
    const job = { bundler, dir, minimize: true };
    const results = await (watch ? compareRebuilds : compare)(['none', 'ours'], runs ?? times, job);
    const [none, ours] = results.map((list) => medianOf(list, 'total'));
    const memory = results.map((list) => number(medianOf(list, 'memory')));
    const totals = results.map((list) => list.map(({ total }) => total));
    const ratio = pairedRatio(totals[1], totals[0]);
    row(name, number(none), number(ours), number(ratio, 3), ...memory);
    if (most) noteTarget(`${name}, against no plugin`, ratio, { most });
  }
}

const PLUGIN_APPS = [
  { shape: 'flat', size: 1000, times: 7, most: 0.15 },
  { shape: 'flat', size: 10000, times: 1, most: 0.1 },
  { shape: 'layout', size: 1000, times: 1 },
  { shape: 'deep', size: 1000, times: 1 },
];

async function pluginTime({ runs }) {
  const columns = ['App', 'Routes', 'Ours, ms', 'Peer, ms', 'Ratio', 'Rest of the build, ms'];
  const row = table('Time inside the plugin', ...columns);
  for (const { shape, size, times, most } of PLUGIN_APPS) {
    const job = { bundler: 'webpack', dir: generateApp(size, shape), minimize: false };
    // One build with both plugins gives both times under the same conditions.
    const [results] = await compare([most ? 'both' : 'ours'], runs ?? times, job);
    const [ours, peer, total] = ['inside', 'peer', 'total'].map((key) => medianOf(results, key));
    const compared = most ? [number(peer), number(ours / peer, 3)] : ['', ''];
    row(shape, number(size), number(ours), ...compared, number(total - ours - peer));
    const name = `Time in the plugin on webpack, against the peer, ${number(size)} routes`;
    if (most) noteTarget(name, ours / peer, { most });
  }
}

module.exports = { pluginTime, wholeBuild };
