// Reads one input, and prints the CPU time that it took and how much the peak memory grew.
const { createAssets } = require('route-manifest-plugin/server');
const { readBaseline } = require('../dist/cli/report/saved-report');
const { peakMemory } = require('./peak-memory');
// The server loads it on first use, which would count as reading.
require('yaml');

const { kind, file, pattern, url } = JSON.parse(process.argv[2]);
const assets = url && createAssets({ manifest: { [pattern]: [] } });
const [read, repeats] = {
  manifest: [() => createAssets({ manifest: file }), 1],
  declare: [() => createAssets({ declare: file }), 1],
  report: [() => readBaseline(file), 1],
  url: [() => assets.for(url).pattern, 20],
}[kind];

const before = peakMemory();
const start = process.cpuUsage();
for (let count = 0; count < repeats; count++) read();
const { user, system } = process.cpuUsage(start);
const memory = peakMemory() - before;
console.log(JSON.stringify({ time: (user + system) / 1e3 / repeats, memory }));
