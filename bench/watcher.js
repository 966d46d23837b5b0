// A watching build in a process of its own. For each number that it gets, it edits that page, and it answers each
// build with its time.
const fs = require('node:fs');
const { check, createCompiler } = require('./compiler');
const { peakMemory } = require('./peak-memory');

const job = JSON.parse(process.argv[2]);
const compiler = createCompiler({ ...job, watch: true, minimize: false });

let start;
compiler.hooks.watchRun.tap('bench', () => void (start = performance.now()));
compiler.watch({}, (error, stats) => {
  const total = performance.now() - start;
  check(error, stats);
  process.send({ total, memory: peakMemory() });
});
process.on('message', (n) =>
  fs.appendFileSync(`${job.dir}/src/page${n}.js`, `\nwindow.edit = ${n};`),
);
process.on('disconnect', () => process.exit());
