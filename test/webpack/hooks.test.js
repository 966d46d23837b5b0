/* global calls */
const RouteManifestPlugin = require('route-manifest-plugin');
const {
  buildClean,
  FILES,
  hrefsOf,
  inlinedIn,
  messagesOf,
  tryBuild,
} = require('../support/memory-build');

/** A job whose build has hashed names, and calls `tap(hooks, compiler)` after adding the plugin. */
const tapped = (tap, bundler) => ({
  bundler,
  data: tap,
  configure(config, { Plugin, data }) {
    config.output.filename = '[name].[contenthash].js';
    config.plugins.push({ apply: (compiler) => data(Plugin.getCompilerHooks(compiler), compiler) });
  },
});

const mainOf = (output) => output[Object.keys(output).find((name) => /^main\..*js$/.test(name))];

test('each compiler has one set of hooks of its own', () => {
  const [first, second] = [{}, {}];
  const hooks = RouteManifestPlugin.getCompilerHooks(first);
  expect(RouteManifestPlugin.getCompilerHooks(first)).toBe(hooks);
  expect(RouteManifestPlugin.getCompilerHooks(second).beforeEmit).not.toBe(hooks.beforeEmit);
});

describe.each(['webpack', 'rspack'])('on %s', (bundler) => {
  test('beforeEmit is a waterfall, whose result is the file and the inlined copy', async () => {
    const tap = ({ beforeEmit }) => {
      beforeEmit.tap('copy', (manifest) => ({ '/copy': manifest['/'] }));
      beforeEmit.tap('add', (manifest) => {
        manifest['/copy'].push({ type: 'fetch', href: '/api/me' });
      });
    };
    const { manifest, output } = await buildClean({}, tapped(tap, bundler));
    const home = Object.keys(output).find((name) => name.startsWith('home.'));
    expect(hrefsOf(manifest)).toEqual({ '/copy': [`/${home}`, '/api/me'] });
    expect(inlinedIn(mainOf(output))).toEqual(manifest);
  });

  test('afterEmit gets the final manifest, once its file is written', async () => {
    const tap = ({ afterEmit }, compiler) =>
      afterEmit.tap('read', (manifest) => {
        const text = compiler.outputFileSystem.readFileSync(`${compiler.outputPath}/manifest.json`);
        calls.push([manifest, JSON.parse(text)]);
      });
    const built = await buildClean({}, tapped(tap, bundler));
    expect(built.calls).toEqual([[built.manifest, built.manifest]]);
  });
});

test('afterEmit gets the final names when no file is written', async () => {
  const tap = ({ afterEmit }) => afterEmit.tap('read', (manifest) => calls.push(manifest));
  const built = await buildClean({ filename: false }, tapped(tap));
  expect(built.calls).toEqual([inlinedIn(mainOf(built.output))]);
  const hrefs = Object.values(hrefsOf(built.calls[0])).flat();
  expect(hrefs.sort()).toEqual(
    Object.keys(built.output)
      .map((name) => `/${name}`)
      .sort(),
  );
});

test('beforeEmit gets the manifest after format and headers', async () => {
  const tap = ({ beforeEmit }) => beforeEmit.tap('read', (manifest) => void calls.push(manifest));
  const built = await buildClean(
    { format: () => ['file'], headers: () => ['header'] },
    tapped(tap),
  );
  expect(built.calls).toHaveLength(1);
  expect(built.calls[0]['/']).toEqual({ files: ['file'], headers: ['header'] });
});

test('callbacks see the final names when nothing is inlined', async () => {
  const tap = ({ beforeEmit }) => beforeEmit.tap('read', (manifest) => void calls.push(manifest));
  const built = await buildClean({ inline: false }, tapped(tap));
  expect(built.calls).toEqual([built.manifest]);
  expect(built.output).toHaveProperty([built.manifest['/'][0].href.slice(1)]);
});

test.each([
  ['throws', ({ beforeEmit }) => beforeEmit.tap('t', () => JSON.parse('')), /threw: .*JSON/],
  ['gives text', ({ beforeEmit }) => beforeEmit.tap('t', () => 'a'), /gave "a". Return the/],
  ['gives null', ({ beforeEmit }) => beforeEmit.tap('t', () => null), /gave null. Return the/],
  [
    'is async',
    ({ beforeEmit }) => beforeEmit.tap('t', async () => JSON.parse('')),
    /gave a promise \(it cannot be async\)/,
  ],
])('a beforeEmit tap that %s is an error', async (_, tap, cause) => {
  const { errors } = await messagesOf({}, tapped(tap));
  expect(errors).toEqual([expect.stringMatching(cause)]);
  expect(errors[0]).toContain('beforeEmit');
});

test('a failed tap leaves the manifest as it was', async () => {
  const tap = ({ beforeEmit }) => beforeEmit.tap('t', () => 'a');
  const { manifest } = await tryBuild({}, tapped(tap));
  expect(Object.keys(manifest).sort()).toEqual(Object.keys(FILES).sort());
});
