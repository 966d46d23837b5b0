// `filename`, `minify`, `inline` and `publicPath`: where the manifest goes, and how it is written.
const { buildClean, FILES, hrefsOf, inlinedIn } = require('../support/memory-build');

const jsonFilesOf = (output) => Object.keys(output).filter((name) => name.endsWith('.json'));

describe('filename', () => {
  test.each([
    [undefined, 'manifest.json'],
    ['routes.json', 'routes.json'],
    ['./meta/routes.json', 'meta/routes.json'],
    ['meta\\routes.json', 'meta/routes.json'],
  ])('%p writes %p', async (filename, written) => {
    const { output } = await buildClean({ filename });
    expect(jsonFilesOf(output)).toEqual([written]);
    expect(hrefsOf(JSON.parse(output[written]))).toEqual(FILES);
  });

  test.each([
    [false, 'webpack'],
    [null, 'webpack'],
    ['', 'webpack'],
    [false, 'rspack'],
  ])('%p writes no file and still inlines, on %s', async (filename, bundler) => {
    const { output } = await buildClean({ filename }, { bundler });
    expect(jsonFilesOf(output)).toEqual([]);
    expect(hrefsOf(inlinedIn(output['main.js']))).toEqual(FILES);
  });
});

describe('minify', () => {
  test('is off by default, also when the build is minimized', async () => {
    const configure = (config) => void (config.optimization.minimize = true);
    const { manifest, output } = await buildClean({}, { configure });
    expect(output['manifest.json']).toBe(JSON.stringify(manifest, null, 2));
  });

  test('leaves out all white space', async () => {
    const { manifest, output } = await buildClean({ minify: true });
    expect(output['manifest.json']).not.toMatch(/\s/);
    expect(hrefsOf(manifest)).toEqual(FILES);
  });
});

describe.each(['webpack', 'rspack'])('inline on %s', (bundler) => {
  test("is on by default, and done before the app's first module runs", async () => {
    const { output } = await buildClean({}, { bundler });
    expect(hrefsOf(inlinedIn(output['main.js']))).toEqual(FILES);
  });

  test('false leaves every other file as it is without the plugin', async () => {
    const { 'manifest.json': json, ...rest } = (await buildClean({ inline: false }, { bundler }))
      .output;
    expect(hrefsOf(JSON.parse(json))).toEqual(FILES);
    expect(rest).toEqual((await buildClean(undefined, { bundler })).output);
  });
});

describe('publicPath', () => {
  const configure = (config) => void (config.output.publicPath = '/built/');

  test.each([
    [undefined, '/built/home.js'],
    ['auto', '/built/home.js'],
    ['/static/', '/static/home.js'],
    ['https://cdn.example/v1/', 'https://cdn.example/v1/home.js'],
    ['', 'home.js'],
    ['/my café/', '/my%20caf%C3%A9/home.js'],
    ['/my%20app/', '/my%20app/home.js'],
  ])('%p gives %p, in the file and in the inlined copy', async (publicPath, href) => {
    const { manifest, output } = await buildClean({ publicPath }, { configure });
    expect(hrefsOf(manifest)['/']).toEqual([href]);
    expect(inlinedIn(output['main.js'])).toEqual(manifest);
  });

  test.each([
    [undefined, '/later/home.js'],
    ['/fixed/', '/fixed/home.js'],
  ])('%p inlines %p when the app sets the path at run time', async (publicPath, href) => {
    const files = {
      'src/main.js': `__webpack_public_path__ = '/later/';
window.atStart = JSON.stringify(window.__rmanifest);
window.load = () => import(/* webpackChunkName: "home" */ './pages/home.js');`,
    };
    const routes = { './pages/home.js': '/' };
    const { output } = await buildClean({ routes, publicPath }, { files });
    expect(hrefsOf(inlinedIn(output['main.js']))['/']).toEqual([href]);
  });
});
