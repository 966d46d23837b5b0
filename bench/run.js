// npm run bench -- [part ...] [--runs 5] [--bundler rspack]
const os = require('node:os');
const { parseArgs } = require('node:util');
const { pluginTime, wholeBuild } = require('./builds');
const { addedBytes } = require('./bytes');
const { clickTime } = require('./click');
const { number, printTargets } = require('./figures');
const { inputCost } = require('./inputs');
const { matchTime } = require('./match');
const { middlewareRate } = require('./middleware');
const { paintTime } = require('./paint');
const { readerTime } = require('./reader');

const PARTS = {
  paint: paintTime,
  click: clickTime,
  build: wholeBuild,
  plugin: pluginTime,
  router: readerTime,
  bytes: addedBytes,
  match: matchTime,
  server: middlewareRate,
  inputs: inputCost,
};

function readArguments() {
  const { values, positionals } = parseArgs({
    allowPositionals: true,
    options: { runs: { type: 'string' }, bundler: { type: 'string', default: 'vite' } },
  });
  const names = Object.keys(PARTS);
  const unknown = positionals.find((name) => !names.includes(name));
  if (unknown) throw new Error(`There is no part "${unknown}". Choose from: ${names.join(', ')}.`);
  const { runs, bundler } = values;
  if (runs !== undefined && !/^[1-9]\d*$/.test(runs))
    throw new Error('--runs takes a whole number above 0.');
  if (!/^(vite|rspack)$/.test(bundler)) throw new Error('--bundler takes vite or rspack.');
  return {
    parts: positionals.length > 0 ? positionals : names,
    runs: runs && Number(runs),
    bundler,
  };
}

async function main() {
  const { parts, ...settings } = readArguments();
  console.log(
    `Node ${process.version}, ${os.availableParallelism()} cores of ${os.cpus()[0].model}`,
  );
  for (const name of parts) {
    const start = performance.now();
    try {
      await PARTS[name](settings);
      console.error(`\n"${name}" took ${number((performance.now() - start) / 1000)} s.`);
    } catch (error) {
      // The other parts take minutes, so one that fails does not cost their figures.
      console.error(`\n"${name}" failed.`, error);
      process.exitCode = 1;
    }
  }
  printTargets();
  console.error(`\nThe run took ${number(process.uptime() / 60, 1)} minutes.`);
}

main()
  .catch((error) => {
    console.error(error.message);
    process.exitCode = 2;
  })
  .finally(() => process.stdout.write('', () => process.exit()));
