const fs = require('node:fs');
const { WEBPACKS } = require('../support/build');
const { isolated } = require('../support/isolated');
const { createProject, readFiles } = require('../support/project');

const FILES = { 'src/a.js': `console.log('first');` };

describe.each(WEBPACKS)('%s', (bundler) => {
  test('hot updates, their maps and their copies are not listed, under any name', async () => {
    const dir = createProject(FILES);
    const manifest = await isolated(
      async (bundler, dir) => {
        const { compilerOf, configOf, read, watch } = require('../files/driver');
        const { HotModuleReplacementPlugin } = require('./webpack').toolsFor(bundler).bundler;
        const Compression = require('compression-webpack-plugin');
        const generate = (seed, files, entries) => ({ urls: files.map((f) => f.path), entries });
        const config = configOf(dir, 'a', { generate });
        Object.assign(config, { mode: 'development', devtool: 'source-map' });
        Object.assign(config.output, {
          filename: '[name].js',
          hotUpdateChunkFilename: 'patch/[id].[fullhash].js',
          hotUpdateMainFilename: 'patch/[runtime].[fullhash].json',
        });
        config.plugins.push(new HotModuleReplacementPlugin(), new Compression({ minRatio: 99 }));
        const watcher = watch(compilerOf(bundler, config));
        await watcher.until(() => true);
        require('node:fs').writeFileSync(`${dir}/src/a.js`, `console.log('second');`);
        await watcher.until(() => read(dir, 'a.js').includes('second'));
        await watcher.close();
        return JSON.parse(read(dir));
      },
      bundler,
      dir,
    );
    expect(fs.readdirSync(`${dir}/dist/patch`)).toContainEqual(expect.stringMatching(/\.map\.gz$/));
    expect(manifest).toEqual({
      urls: ['/a.js', '/a.js.map', '/a.js.gz', '/a.js.map.gz'],
      entries: { a: ['a.js'] },
    });
  });

  test('writeToFileEmit puts on disk what a build in memory has', async () => {
    const dir = createProject(FILES);
    const inMemory = await isolated(
      async (bundler, dir) => {
        const { compilerOf, configOf, run } = require('../files/driver');
        const config = configOf(dir, 'a', { writeToFileEmit: true });
        config.output.clean = true;
        const compiler = compilerOf(bundler, config);
        compiler.outputFileSystem = require('memfs').memfs().fs;
        await run(compiler);
        await run(compiler);
        return compiler.outputFileSystem.readFileSync(`${dir}/dist/manifest.json`, 'utf8');
      },
      bundler,
      dir,
    );
    expect(JSON.parse(inMemory)).toHaveProperty(['a.js']);
    expect(readFiles(`${dir}/dist`)).toEqual({ 'manifest.json': inMemory });
  });

  test('with writeToFileEmit, nothing ever writes into the file that a reader has open', async () => {
    const { opened, current, before, inPlace, assets } = await isolated(
      async (bundler, dir) => {
        const fs = require('node:fs');
        const { compilerOf, configOf, read, watch } = require('../files/driver');
        const config = configOf(dir, 'a', { writeToFileEmit: true });
        config.output.clean = true;
        const compiler = compilerOf(bundler, config);
        const inPlace = [];
        const writeFile = (file, ...rest) => (inPlace.push(file), fs.writeFile(file, ...rest));
        compiler.outputFileSystem = { ...fs, writeFile };

        const watcher = watch(compiler);
        await watcher.until(() => true);
        const [before, reader] = [read(dir), fs.openSync(`${dir}/dist/manifest.json`)];
        fs.writeFileSync(`${dir}/src/a.js`, `console.log('second');`);
        const stats = await watcher.until(() => read(dir) !== before);
        const assets = Object.keys(stats.compilation.assets);
        await watcher.close();
        const opened = fs.readFileSync(reader, 'utf8');
        fs.closeSync(reader);
        return { opened, current: read(dir), before, inPlace, assets };
      },
      bundler,
      createProject(FILES),
    );
    expect(opened).toBe(before);
    expect(inPlace.map((file) => file.split('.').pop())).toEqual(['js', 'js']);
    expect(assets.sort()).toEqual([JSON.parse(current)['a.js'].slice(1), 'manifest.json']);
  });
});

describe('writeToFileEmit', () => {
  const buildInMemory = (dir, fileName) =>
    isolated(
      (dir, fileName) => {
        const { compilerOf, configOf, run } = require('../files/driver');
        const options = { fileName, writeToFileEmit: true };
        const compiler = compilerOf('webpack', configOf(dir, 'a', options));
        compiler.outputFileSystem = require('memfs').memfs().fs;
        return run(compiler);
      },
      dir,
      fileName,
    );

  test('writes through a link, and keeps the mode of the file', async () => {
    const dir = createProject({ ...FILES, 'dist/real.json': 'old' });
    fs.chmodSync(`${dir}/dist/real.json`, 0o640);
    fs.symlinkSync('real.json', `${dir}/dist/link.json`);
    await buildInMemory(dir, 'link.json');
    expect(JSON.parse(readFiles(`${dir}/dist`)['real.json'])).toHaveProperty(['a.js']);
    expect(fs.statSync(`${dir}/dist/real.json`).mode & 0o777).toBe(0o640);
  });

  test('reports a path that it cannot write, and leaves nothing behind', async () => {
    const dir = createProject({ ...FILES, 'dist/taken/kept.txt': 'kept' });
    const errors = await buildInMemory(dir, 'taken');
    expect(errors).toEqual([expect.stringContaining('options.writeToFileEmit could not write')]);
    expect(readFiles(`${dir}/dist`)).toEqual({ 'taken/kept.txt': 'kept' });
  });
});
