// Builds that share an output folder or a page: nothing of one takes the place of another's.
const { entry, library, page, PLAIN } = require('../support/app');
const { withTab } = require('../support/browser');
const { build } = require('../support/build');
const { isolated } = require('../support/isolated');
const { createProject, readFiles } = require('../support/project');
const { serve } = require('../support/site');

const { routes } = PLAIN;
const WEB_APP_MANIFEST = '{ "name": "Shop", "start_url": "/", "icons": [{ "src": "/a.png" }] }';

/** Runs in the isolated process. Each config has its `name` as its entry and its files' prefix. */
async function runConfigs(bundler, dir, specs, isParallel) {
  const { configFor, problemsOf, toolsFor } = require('./webpack');
  const tools = toolsFor(bundler);
  const configs = specs.map(({ name, entry = 'main', options, ...more }) => {
    const config = configFor(tools, { dir, options, entries: { [name]: `./src/${entry}.js` } });
    Object.assign(config.output, { clean: false, filename: `${name}-[name].[contenthash:8].js` });
    return { ...config, name, ...more };
  });
  const run = require('node:util').promisify(tools.bundler);
  const all = isParallel ? (await run(configs)).stats : [];
  for (const config of isParallel ? [] : configs) all.push(await run(config));
  return all.map(problemsOf).flatMap(({ errors, warnings }) => [...errors, ...warnings]);
}

async function buildConfigs(bundler, specs, { files, isParallel = true } = {}) {
  const admin = { 'src/admin.js': entry({ '/c': './c.js' }), 'src/c.js': page('c') };
  const dir = createProject({ ...PLAIN.files, ...admin, ...files });
  const messages = await isolated(runConfigs, bundler, dir, specs, isParallel);
  const output = readFiles(`${dir}/dist`);
  const ownersIn = (name) => [...new Set(output[name].match(/(?<="\/)\w+(?=-)/g))];
  return { messages, output, ownersIn };
}

describe.each(['webpack', 'rspack'])('%s', (bundler) => {
  const web = { name: 'web', options: { routes } };
  const admin = { name: 'admin', entry: 'admin', options: { routes: { 'src/c.js': '/c' } } };

  test.each(['node', 'webworker'])('a %s build beside a page is left alone', async (target) => {
    const other = { name: 'other', target };
    const { messages, output, ownersIn } = await buildConfigs(bundler, [{ ...web, ...other }, web]);
    expect(messages).toEqual([]);
    expect(ownersIn('manifest.json')).toEqual(['web']);
    const plain = await buildConfigs(bundler, [other, web]);
    expect(output).toEqual(plain.output);
  });

  test('a lone server build that has routes gets its manifest', async () => {
    const { ownersIn } = await buildConfigs(bundler, [{ ...web, target: 'node' }]);
    expect(ownersIn('manifest.json')).toEqual(['web']);
  });

  test('of two configs with one file, the first keeps it and the second is told', async () => {
    const { messages, ownersIn } = await buildConfigs(bundler, [web, admin]);
    expect(ownersIn('manifest.json')).toEqual(['web']);
    expect(messages).toEqual([expect.stringMatching(/the config "web".*"filename"/s)]);
  });

  test('a build that replaces the manifest of an earlier, other build says so', async () => {
    const { messages } = await buildConfigs(bundler, [web, admin], { isParallel: false });
    expect(messages).toEqual([expect.stringMatching(/another\s[\s│]*build.*"filename"/s)]);
  });

  test('a build replaces its own earlier manifest in silence', async () => {
    const { messages } = await buildConfigs(bundler, [web, web], { isParallel: false });
    expect(messages).toEqual([]);
  });

  test('two configs with a filename each write both', async () => {
    const named = { ...admin, options: { ...admin.options, filename: 'admin.json' } };
    const { messages, ownersIn } = await buildConfigs(bundler, [web, named]);
    expect([messages, ownersIn('manifest.json'), ownersIn('admin.json')]).toEqual([
      [],
      ['web'],
      ['admin'],
    ]);
  });

  describe('a web app manifest that was copied to the output folder', () => {
    const files = { 'dist/manifest.json': WEB_APP_MANIFEST };

    test('stays, and ours takes its second name', async () => {
      const { messages, output, ownersIn } = await buildConfigs(bundler, [web], { files });
      expect(output['manifest.json']).toBe(WEB_APP_MANIFEST);
      expect(ownersIn('route-manifest.json')).toEqual(['web']);
      expect(messages).toEqual([expect.stringMatching(/"route-manifest.json".*"filename"/s)]);
    });

    test('stays when "filename" names it, which is an error', async () => {
      const named = { ...web, options: { routes, filename: 'manifest.json' } };
      const { messages, output } = await buildConfigs(bundler, [named], { files });
      expect(output['manifest.json']).toBe(WEB_APP_MANIFEST);
      expect(messages).toEqual([expect.stringMatching(/was not written.*"filename"/s)]);
    });
  });

  test("a federated remote leaves the host's manifest, and lists no container", async () => {
    const cdn = await serve();
    const configure = (config, { bundler, data }) => {
      const { ModuleFederationPluginV1: Federation = bundler.container.ModuleFederationPlugin } =
        bundler.container;
      config.output.uniqueName = data.federation.name;
      config.output.publicPath = data.publicPath;
      config.plugins.push(new Federation(data.federation));
    };
    const exposes = { './widget': './src/widget.js' };
    const remote = await build(bundler, {
      files: { ...PLAIN.files, 'src/widget.js': library('widget') },
      options: { routes: { 'src/a.js': '/remote' } },
      data: {
        publicPath: `${cdn.origin}/`,
        federation: { name: 'remote', filename: 'remoteEntry.js', exposes },
      },
      configure,
    });
    expect(JSON.stringify(remote.manifest)).not.toContain('remoteEntry');
    cdn.dir = remote.out;

    const remotes = { remote: `remote@${cdn.origin}/remoteEntry.js` };
    const host = await build(bundler, {
      files: { ...PLAIN.files, 'src/a.js': page('a', 'remote/widget') },
      options: { routes },
      data: { publicPath: '/', federation: { name: 'host', remotes } },
      configure,
    });
    expect([...remote.warnings, ...host.warnings]).toEqual([]);
    const site = await serve({ dir: host.out });
    await withTab(async (tab) => {
      await tab.goto(`${site.origin}/a`);
      await tab.evaluate(() => window.shown);
      expect(await tab.evaluate(() => [window.ran, window.__rmanifest])).toEqual([
        ['widget'],
        host.manifest,
      ]);
    });
  });
});
