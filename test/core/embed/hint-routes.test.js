// Which route the `html` script takes for a location, given the options and the app's router.
const vm = require('node:vm');
const parse5 = require('parse5');
const { withHintScript } = require('../../../dist/core/embed/hint-script');

/** The URLs that the script hints at `url`. `filesByPattern` has the files of each lazy page. */
function hintsAt(url, filesByPattern, router, options) {
  const entry = { name: 'main', files: [] };
  const pages = Object.entries(filesByPattern);
  const chains = new Map(
    pages.map(([pattern, files]) => [
      pattern,
      [[entry, { file: pattern, parents: [entry], files }]],
    ]),
  );
  const listed = ({ name, urlOnly }) => ({
    name,
    asset: { type: urlOnly ? 'file' : 'style', href: name },
  });
  const routes = new Map(pages.map(([pattern, files]) => [pattern, files.map(listed)]));
  const plan = { routes: chains, router, routesFrom: () => chains };
  const html = withHintScript('', { plan, routes, entries: [entry] }, options);

  const [script] = parse5.parseFragment(html).childNodes;
  const hinted = [];
  const document = {
    currentScript: { getAttribute: () => script.attrs[0].value },
    createElement: () => ({ setAttribute() {} }),
    head: { appendChild: ({ href }) => hinted.push(href) },
  };
  vm.runInNewContext(script.childNodes[0].value, { document, location: new URL(url, 'http://a') });
  return hinted;
}

test.each([
  ['/shop/a', { hash: false }, {}, '/shop/a', '/a'],
  ['/shop/a', { hash: true }, {}, '/x#/shop/a?q', '/shop/a'],
  ['/shop/a', { hash: true }, { hash: false }, '/shop/a', '/#/shop/a'],
  ['/shop/a', { hash: false }, { base: '/shop/' }, '/shop/a', '/shop/shop/a'],
  ['/a', { hash: false }, { base: '/shop/' }, '/Shop/a', '/a'],
  ['/shop/a', undefined, { base: '/shop/' }, '/shop/shop/a', '/shop/a'],
])(
  '%s, with the router %j and the options %j, is at %s and not at %s',
  (pattern, router, options, ...urls) => {
    const files = { [pattern]: [{ name: '/a.css' }] };
    expect(urls.map((url) => hintsAt(url, files, router, options))).toEqual([['/a.css'], []]);
  },
);

test('a file is hinted for the route that loads it, and not for those that have only its URL', () => {
  const named = [{ name: '/dark.css', urlOnly: true }];
  const files = { '/a': named, '/b': [{ name: '/dark.css' }], '/c': named };
  const hinted = Object.keys(files).map((url) => hintsAt(url, files, undefined, {}));
  expect(hinted).toEqual([[], ['/dark.css'], []]);
});
