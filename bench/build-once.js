// One production build in a process of its own. It prints what it measured as JSON.
const fs = require('node:fs');
const { check, createCompiler, optionsFor, spent } = require('./compiler');
const { peakMemory } = require('./peak-memory');

const job = JSON.parse(process.argv[2]);
const { bundler, dir, page } = job;
const options = optionsFor(job);

async function build() {
  if (/pack/.test(bundler)) {
    const compiler = createCompiler(job);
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
build().then(() => {
  const total = performance.now() - start;
  const memory = peakMemory();
  const result = { total, ...spent, memory, ...(page && output()) };
  process.stdout.write(JSON.stringify(result), () => process.exit());
});
