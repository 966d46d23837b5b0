// npm run bench -- [section ...] [--sizes 100,1000] [--repeats 3]
const os = require('node:os');
const { parseArgs } = require('node:util');
const { inlinedBytes, pluginTime, wholeBuild } = require('./builds');
const { matchTime } = require('./match');
const { middlewareRate } = require('./middleware');
const { pageLoad } = require('./page-load');

const SECTIONS = {
  plugin: pluginTime,
  build: wholeBuild,
  bytes: inlinedBytes,
  match: matchTime,
  server: middlewareRate,
  browser: pageLoad,
};

async function main() {
  const { values, positionals } = parseArgs({
    allowPositionals: true,
    options: {
      sizes: { type: 'string', default: '100,1000,10000' },
      repeats: { type: 'string', default: '5' },
    },
  });
  const names = Object.keys(SECTIONS);
  const unknown = positionals.find((name) => !names.includes(name));
  if (unknown)
    throw new Error(`There is no section "${unknown}". Choose from: ${names.join(', ')}.`);
  const settings = { sizes: values.sizes.split(',').map(Number), repeats: Number(values.repeats) };

  console.log(
    `Node ${process.version}, ${os.availableParallelism()} cores of ${os.cpus()[0].model}`,
  );
  console.log(
    `Times are medians of ${settings.repeats} runs; builds of over 1,000 routes, of at most 3.`,
  );
  for (const name of positionals.length > 0 ? positionals : names) await SECTIONS[name](settings);
}

main().catch((error) => {
  console.error(error);
  process.exit(1);
});
