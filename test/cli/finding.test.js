const fs = require('node:fs');
const path = require('node:path');
const { createProject } = require('../support/project');
const { cli, FILES, json, manifestOf, reason, routeOf, ROUTES, site, totalOf } = require('./cli');

const WEB_APP = JSON.stringify({ name: 'Shop', icons: [{ src: '/icon.png' }], categories: [] });
const HEAVIEST = totalOf([...ROUTES['*'], ...ROUTES['/users/:id']].map((name) => FILES[name]));

const heaviest = (dir, ...args) => json(dir, 'report', ...args).routes[0].cold;
const bare = (files) => createProject(files, { bare: true });

describe('the manifest', () => {
  test.each([
    ['in build', { out: 'build' }],
    ['as rmanifest.json', { at: 'dist/rmanifest.json' }],
    [
      'beside a web app manifest',
      { at: 'dist/rmanifest.json', others: { 'dist/manifest.json': WEB_APP } },
    ],
    [
      'under the name that it gets when the app has a manifest.json',
      { at: 'build/route-manifest.json', out: 'build', others: { 'build/manifest.json': WEB_APP } },
    ],
    [
      'in build, past a web app manifest',
      { out: 'build', others: { 'dist/manifest.json': WEB_APP } },
    ],
  ])('is found %s', (_, options) => {
    expect(heaviest(site(options))).toEqual(HEAVIEST);
  });

  test('can be given as a file or as its folder', () => {
    const dir = site({ out: 'www' });
    expect(heaviest(dir, 'www')).toEqual(HEAVIEST);
    expect(heaviest(bare({}), path.join(dir, 'www/manifest.json'))).toEqual(HEAVIEST);
  });

  test.each([
    ['a byte-order mark', (text) => `\ufeff${text}`],
    ['UTF-16', (text) => Buffer.from(`\ufeff${text}`, 'utf16le')],
  ])('may have %s', (_, encode) => {
    const others = { 'dist/manifest.json': encode(JSON.stringify(manifestOf())) };
    expect(heaviest(site({ others }))).toEqual(HEAVIEST);
  });

  test.each([
    ['empty', '', /is empty/],
    ['cut short', '{\n"/": [\n', /is not JSON/],
    ['a web app manifest', WEB_APP, /is a web app manifest/],
    ['a map of file names', '{"main.js":"/main.js"}', /is not a route manifest/],
    ["Vite's own", '{"index.html":{"file":"a.js","css":[]}}', /is not a route manifest/],
    ['null', 'null', /is not a route manifest/],
    ['without keys', '{}', /has no routes/],
    ['wrong in one entry', '{"/":[],"/a":7}', /has 7 under "\/a"/],
    ['without URLs', '{"/":[{"url":"/a.js"}]}', /no "href".*"format"/],
  ])('is refused in one line when it is %s', (_, text, message) => {
    const line = reason(bare({ 'dist/manifest.json': text }), ['report']);
    expect(line).toMatch(message);
    expect(line).toContain(path.join('dist', 'manifest.json'));
  });

  test('that is missing is named, or the places that were searched', () => {
    expect(reason(bare({}), ['explain', '/'])).toMatch(/"dist" or "build"/);
    expect(reason(site(), ['report', 'typo.json'])).toMatch(/"typo.json" does not exist/);
  });

  test('that is broken does not give way to an old build', () => {
    const dir = site({ out: 'build', others: { 'dist/manifest.json': '{' } });
    expect(reason(dir, ['report'])).toMatch(/is not JSON/);
  });
});

describe('files', () => {
  test.each([
    '',
    './',
    '/shop/static/',
    'https://cdn.example.com/v2/',
    '//cdn.example.com/',
    '/lib/',
  ])('are found under the public path "%s"', (prefix) => {
    expect(heaviest(site({ manifest: manifestOf(ROUTES, prefix) }))).toEqual(HEAVIEST);
  });

  test.each(['dist/meta/routes.json', 'routes.json'])('are found from a manifest at %s', (at) => {
    expect(heaviest(site({ at }), at)).toEqual(HEAVIEST);
  });

  test('are found whatever their query and encoding', () => {
    const manifest = { '/': [{ type: 'script', href: '/caf%C3%A9%20100%25.js?v=a/b' }] };
    expect(heaviest(site({ manifest, files: { 'café 100%.js': 'x' } }))).toEqual(totalOf(['x']));
  });

  test('are found under two public paths in one build', () => {
    const manifest = {
      ...manifestOf(ROUTES, 'https://cdn.example.com/a/'),
      '*': manifestOf()['*'],
    };
    expect(heaviest(site({ manifest }))).toEqual(HEAVIEST);
  });

  test('that are elsewhere need --dir', () => {
    const dir = site({ out: 'www', at: 'dist/manifest.json' });
    expect(reason(dir, ['report'])).toMatch(/None of the manifest's files.*--dir/);
    expect(reason(dir, ['report', '--dir', 'ww'])).toMatch(/"ww", which is not a folder/);
    expect(heaviest(dir, '--dir', 'www')).toEqual(HEAVIEST);
  });

  test.each(['https://cdn.example.com/app/', '/app'])('follow --public-path %s', (prefix) => {
    const manifest = manifestOf({ '/': ['a.js'] }, 'https://cdn.example.com/app/');
    const dir = site({ manifest, files: { 'a.js': 'right', 'app/a.js': 'a namesake' } });
    expect(heaviest(dir, '--public-path', prefix)).toEqual(totalOf(['right']));
  });

  test('that are gone fail the command, and are not taken for a namesake', () => {
    const dir = site({ others: { 'dist/chart.js': 'a namesake' } });
    fs.rmSync(path.join(dir, 'dist/lib/chart.js'));
    const { status, stdout, stderr } = cli(dir, ['report', '--json']);
    expect(status).toBe(1);
    expect(stderr).toMatch(/^route-manifest: .*"\/lib\/chart.js".* not found.*\n$/);
    expect(JSON.parse(stdout).files.filter(({ missing }) => missing)).toMatchObject([
      { href: '/lib/chart.js', raw: 0, gzip: 0 },
    ]);
  });

  test('on another server are left out with a warning', () => {
    const manifest = manifestOf();
    manifest['/'].push({ type: 'script', href: 'https://stats.example.com/count.js' });
    const { status, stdout, stderr } = cli(site({ manifest }), ['report', '--json']);
    expect(status).toBe(0);
    expect(stderr).toContain('https://stats.example.com/count.js');
    expect(routeOf(JSON.parse(stdout), '/').navigation.raw).toBe(FILES['home.js'].length);
  });

  test('outside the output folder are not read', () => {
    const manifest = { ...manifestOf(), '/': [{ type: 'script', href: '/%2e%2e/notes.js' }] };
    const { stdout } = cli(site({ manifest, others: { 'notes.js': 'x' } }), ['report', '--json']);
    expect(routeOf(JSON.parse(stdout), '/').navigation.raw).toBe(0);
  });
});
