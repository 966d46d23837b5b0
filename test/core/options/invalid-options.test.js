// Mistakes that are known before any build, which the constructor or `apply` throws.
const RouteManifestPlugin = require('route-manifest-plugin');

const routes = { './Home': '/' };
const create = (options) => () => new RouteManifestPlugin(options);

test.each([[undefined], [null], [{}], [{ routes: undefined }]])('%j is enough', (options) => {
  expect(create(options)).not.toThrow();
});

test('with the router off, the routes are missing', () => {
  expect(create({ router: false })).toThrow(/options.router is false.*Give "routes", or remove it/);
});

test.each([
  [{ route: routes }, 'route', 'routes'],
  [{ routes, fileName: 'a.json' }, 'fileName', 'filename'],
  [{ routes, public_path: '/' }, 'public_path', 'publicPath'],
  [{ routes, html: { nonse: 'a' } }, 'nonse', 'nonce'],
  [{ routes, budgets: { '*': { warm: 1 } } }, 'warm', 'warn'],
])('the mistyped name in %j gets a suggestion', (options, typed, meant) => {
  expect(create(options)).toThrow(`unknown property '${typed}'`);
  expect(create(options)).toThrow(`Did you mean "${meant}" in place of "${typed}"?`);
});

test('an unknown name that is like no other gets the list of options, and no guess', () => {
  expect(create({ routes, verbose: true })).toThrow(
    /'verbose'[^]*\{ routes\?, router\?, entries\?, .*\}$/,
  );
});

test.each([
  ['routes', './Home', 'function | object'],
  ['routes', ['/'], 'function | object'],
  ['entries', { admin: true }, 'string | [string, ...] | false'],
  ['entries', { admin: [1] }, 'should be a string'],
  ['assets', 'script', 'function | object'],
  ['format', {}, 'function'],
  ['headers', 'true', 'boolean | function'],
  ['merge', 1, 'boolean'],
  ['sort', 'no', 'boolean'],
  ['filename', true, 'string | false | null'],
  ['minify', 'yes', 'boolean'],
  ['inline', null, 'boolean'],
  ['publicPath', () => '/', 'string'],
  ['html', 'index.html', 'boolean | object'],
  ['budgets', { '*': true }, 'string | number | object'],
])('%s: %j names the option and what it takes', (option, value, takes) => {
  expect(create({ routes, [option]: value })).toThrow(`options.${option}`);
  expect(create({ routes, [option]: value })).toThrow(takes);
});

test.each([
  ['routes', new Map([['./Home', '/']])],
  ['routes', Promise.resolve(routes)],
  ['assets', /\.js$/],
])('%s: %p is not taken for an empty object', (option, value) => {
  expect(create({ routes, [option]: value })).toThrow(
    new RegExp(`options.${option} is .*Give a plain object`),
  );
});

test.each([
  ['text', 'routes', 'should be an object'],
  ['a function', () => '/', 'should be an object'],
  ['an array', [{ routes }], 'Give an object'],
])('%s in place of the options is refused', (_, options, fix) => {
  expect(create(options)).toThrow(fix);
});

test.each(['/srv/routes.json', 'C:\\routes.json', 'meta/', '.', '..', 'meta/..'])(
  'the filename %p is not a file in the output folder',
  (filename) => expect(create({ routes, filename })).toThrow('relative to the output folder'),
);

test('a placeholder in the filename is refused', () => {
  expect(create({ routes, filename: 'routes.[contenthash:8].json' })).toThrow('Give a fixed name');
});

test('an option that is undefined counts as not given', () => {
  expect(create({ routes, assets: undefined, filename: undefined, sort: undefined })).not.toThrow();
});

test('webpack 4 is told to upgrade', () => {
  // Its compiler has hooks and options, and no `webpack`.
  const compiler = { hooks: {}, options: {} };
  expect(() => new RouteManifestPlugin({ routes }).apply(compiler)).toThrow(
    /needs webpack 5\.76 or later.*webpack 4.*npm install/,
  );
});
