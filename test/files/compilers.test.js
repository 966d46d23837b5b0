const zlib = require('node:zlib');
const { WEBPACKS } = require('../support/build');
const { isolated } = require('../support/isolated');
const { createProject, readFiles } = require('../support/project');
const { fileAt, PACKAGES } = require('./app');

const FILES = { 'src/a.js': `console.log('a');`, 'src/b.js': `console.log('b');` };

/** Each way for two compilers to interleave: who waits, at which hook, for the other's hook. */
const SCHEDULES = [
  ['b', 'make', 'done'],
  ['a', 'make', 'done'],
  ['a', 'emit', 'done'],
  ['b', 'emit', 'done'],
];

/** Builds `a` and `b` into one folder. `options` are the same object for both. */
async function buildTwo(bundler, { options = {}, schedule, from, change, files = FILES }) {
  const dir = createProject(files);
  const errors = await isolated(
    (bundler, dir, options, schedule, from, change) => {
      const { configOf, holdUntil, runOnce } = require('../files/driver');
      const [a, b] = ['a', 'b'].map((name) => configOf(dir, name, options, from));
      if (schedule) {
        const [waiter, other] = schedule[0] === 'a' ? [a, b] : [b, a];
        holdUntil(waiter, schedule[1], other, schedule[2]);
      }
      change?.(a, b);
      return runOnce(bundler, [a, b]);
    },
    ...[bundler, dir, options, schedule, from, change],
  );
  const output = readFiles(`${dir}/dist`);
  const urlOf = (name) => `/${Object.keys(output).find((file) => file.startsWith(`${name}.`))}`;
  return { dir, errors, output, text: output['manifest.json'], a: urlOf('a'), b: urlOf('b') };
}

const json = (value) => JSON.stringify(value, null, 2);

describe.each(WEBPACKS)('%s', (bundler) => {
  test('a shared seed gives the same file as with webpack-manifest-plugin', async () => {
    const job = { options: { seed: { name: 'App' } }, schedule: SCHEDULES[0] };
    const theirs = await buildTwo(bundler, { ...job, from: PACKAGES.theirs });
    expect(Object.keys(JSON.parse(theirs.text))).toEqual(['name', 'a.js', 'b.js']);
    expect((await buildTwo(bundler, job)).text).toBe(theirs.text);
  });

  test.each([
    ['a shared seed', { seed: {} }],
    ['no seed', {}],
    ['an early stage', { seed: {}, assetHookStage: 0, writeToFileEmit: true }],
    [
      'a generate that leaves the seed alone',
      { seed: {}, generate: (seed, [{ name, path }]) => ({ ...seed, [name]: path }) },
    ],
  ])('with %s, the file is complete and the same whoever finishes first', async (_, options) => {
    for (const schedule of SCHEDULES) {
      const { text, a, b } = await buildTwo(bundler, { options, schedule });
      expect(text).toBe(json({ 'a.js': a, 'b.js': b }));
    }
  });

  test('lists and nested objects are joined', async () => {
    const generate = (seed, [{ name, path }]) => ({ files: { [name]: path }, all: ['x', path] });
    const { text, a, b } = await buildTwo(bundler, { options: { generate } });
    expect(text).toBe(json({ files: { 'a.js': a, 'b.js': b }, all: ['x', a, b] }));
  });

  test('the later config wins a key that both have', async () => {
    const options = { seed: {}, map: (file) => ({ ...file, name: 'main.js' }) };
    for (const schedule of SCHEDULES.slice(0, 2)) {
      const { text, b } = await buildTwo(bundler, { options, schedule });
      expect(text).toBe(json({ 'main.js': b }));
    }
  });

  test('a compiler that depends on another adds to its file', async () => {
    const change = (a, b) => void (b.dependencies = ['a']);
    const { text, a, b } = await buildTwo(bundler, { change });
    expect(text).toBe(json({ 'a.js': a, 'b.js': b }));
  });

  test('compilers that reach their emit hooks together write one after the other', async () => {
    const { text, a, b, dir } = await buildTwo(bundler, {
      change(a, b) {
        const { holdUntil } = require('../files/driver');
        const log = (word) => require('node:fs').appendFileSync(`${a.context}/log`, `${word} `);
        holdUntil(a, 'emit', b, 'afterCompile');
        holdUntil(b, 'emit', a, 'afterCompile');
        for (const { plugins } of [a, b]) {
          plugins.push(({ hooks }) => {
            hooks.emit.tap({ name: 'test', stage: Infinity }, () => log('start'));
            hooks.assetEmitted.tap('test', (name) => void (/json$/.test(name) && log('wrote')));
          });
          plugins.unshift(({ hooks }) => {
            hooks.afterEmit.tap({ name: 'test', stage: -Infinity }, () => log('end'));
          });
        }
      },
    });
    const log = require('node:fs').readFileSync(`${dir}/log`, 'utf8');
    expect(log).toMatch(/^start wrote end start (wrote )?end $/);
    expect(text).toBe(json({ 'a.js': a, 'b.js': b }));
  });

  test('a compressed copy of the file is complete too', async () => {
    const { dir, text } = await buildTwo(bundler, {
      options: { assetHookStage: 2900 },
      schedule: SCHEDULES[2],
      change(...configs) {
        const Compression = require('compression-webpack-plugin');
        const options = { test: /json$/, minRatio: Infinity };
        for (const { plugins } of configs) plugins.push(new Compression(options));
      },
    });
    const copy = readFiles(`${dir}/dist`, null)['manifest.json.gz'];
    expect(Object.keys(JSON.parse(text))).toEqual(['a.js', 'b.js']);
    expect(zlib.gunzipSync(copy).toString()).toBe(text);
  });

  test('when one compiler fails, the file of the last good build stays', async () => {
    const files = { ...FILES, 'src/b.js': `import './missing.js';`, 'dist/manifest.json': 'good' };
    const { errors, text } = await buildTwo(bundler, { files, options: { writeToFileEmit: true } });
    expect(errors).toEqual([expect.stringContaining('missing.js')]);
    expect(text).toBe('good');
  });

  test('a later build in the same process takes nothing from an earlier one', async () => {
    const text = await isolated(
      async (bundler, dir) => {
        const { compilerOf, configOf, read, run } = require('../files/driver');
        for (const name of ['a', 'b']) await run(compilerOf(bundler, configOf(dir, name)));
        return read(dir);
      },
      bundler,
      createProject(FILES),
    );
    expect(Object.keys(JSON.parse(text))).toEqual(['b.js']);
  });

  test.each([[{ seed: {} }], [{}]])('with %j, a rebuild keeps the other share', async (options) => {
    const lazy = `import(/* webpackChunkName: "gone" */ './b.js');`;
    const dir = createProject({ ...FILES, 'src/a.js': lazy });
    const [first, second] = await isolated(
      async (bundler, dir, options) => {
        const { compilerOf, configOf, read, watch } = require('../files/driver');
        const configs = ['a', 'b'].map((name) => configOf(dir, name, options));
        const watcher = watch(compilerOf(bundler, configs));
        await watcher.until(() => true);
        const first = JSON.parse(read(dir));
        require('node:fs').writeFileSync(`${dir}/src/a.js`, `console.log('changed');`);
        await watcher.until(() => JSON.parse(read(dir))['a.js'] !== first['a.js']);
        await watcher.close();
        return [first, JSON.parse(read(dir))];
      },
      ...[bundler, dir, options],
    );
    expect(Object.keys(first)).toEqual(['a.js', 'gone.js', 'b.js']);
    expect(second).toEqual({ 'a.js': expect.any(String), 'b.js': first['b.js'] });
    expect(readFiles(`${dir}/dist`)[fileAt(second['a.js'])]).toContain('changed');
  });
});
