// The columns of any JSON text decode to the same data, also after a bundler has put in its hashes.
const vm = require('node:vm');
const acorn = require('acorn');
const fc = require('fast-check');
const { FROM_COLUMNS, toColumns } = require('../../../dist/core/embed/columns');
const { inlineStatement } = require('../../../dist/core/embed/inline-json');

const odd = fc.string({
  unit: fc.constantFrom(...'@()`#^|"\'\\/<>{}[],:.- \t\n\u2028é😀a1', 'page', '</script>'),
});
const word = fc.oneof(fc.constantFrom('page', 'Blog', '7', '0', '31415'), odd);
const hash = fc.oneof(fc.stringMatching(/^[\w-]{8}$/), fc.constantFrom('', '!~{00a}~', '12345678'));
const href = fc.tuple(word, fc.constantFrom('-', '.'), hash).map((name) => `/${name.join('')}.js`);
const pattern = fc.array(word, { maxLength: 3 }).map((words) => `/${words.join('/')}`);
const manifests = fc.array(href, { minLength: 1, maxLength: 30 }).chain((hrefs) => {
  const file = fc.record({ type: odd, href: fc.constantFrom(...hrefs) });
  const files = fc.array(fc.oneof(file, fc.constantFrom(...hrefs.map(scriptAt))));
  const headers = fc.subarray(hrefs).map((links) => links.map((url) => `<${url}>; rel=preload`));
  return fc.dictionary(pattern, fc.oneof(files, fc.record({ files, headers }), fc.jsonValue()));
});

function scriptAt(href) {
  return { type: 'script', href };
}

/** Enough routes to pass the length up to which the manifest is inlined as it is. */
const FILLER = Object.fromEntries(
  Array.from({ length: 250 }, (_, n) => [
    `/filler/page${n}`,
    [scriptAt(`./page${n}-${1e7 + n}.js`), scriptAt(`./lib${n % 110}-abcdefgh.js`)],
  ]),
);

function run(statement, globals) {
  const window = {};
  vm.runInNewContext(statement, { window, ...globals });
  return JSON.stringify(window.__rmanifest);
}

test('a large manifest is inlined as ES5 that gives the same data', () => {
  const property = fc.property(manifests, (manifest) => {
    const json = JSON.stringify({ ...manifest, ...FILLER });
    const statement = inlineStatement(json);
    expect(statement.length).toBeLessThan(json.length);
    expect(statement).toMatch(/^[ -~]*$/);
    acorn.parse(statement, { ecmaVersion: 5 });
    expect(run(statement)).toBe(json);
  });
  fc.assert(property, { seed: 1, numRuns: 100 });
});

test("Rollup's placeholders stay whole", () => {
  const json = JSON.stringify({ ...FILLER, '/a': [scriptAt('/a-!~{00a}~.js')] });
  const fill = (text) => text.replace('!~{00a}~', 'Bq-7_xYz');
  expect(run(fill(inlineStatement(json)))).toBe(fill(json));
});

test('a public path that only the run time knows is put in', () => {
  const hrefs = new Set(Object.values(FILLER).flatMap((files) => files.map(({ href }) => href)));
  const json = JSON.stringify(FILLER);
  const statement = inlineStatement(json, { prefix: './', hrefs, folder: 'folder' });
  const globals = { folder: new URL('https://cdn.test/a/'), location: { host: 'site.test' } };
  expect(run(statement, globals)).toBe(json.replaceAll('"./', '"https://cdn.test/a/'));
});

test("webpack's hashes stay whole, and nothing else spells one", () => {
  // Hashes this short are spelled by chance all the time.
  const file = fc.tuple(fc.nat(99), fc.stringMatching(/^[01a]{3}$/));
  const property = fc.property(fc.array(fc.array(file), { size: 'medium' }), (routes) => {
    const hashes = new Set(routes.flat().map(([, hash]) => hash));
    const json = JSON.stringify(
      routes.map((files) => files.map((name) => `/${name.join('.')}.js`)),
    );
    const rehash = (text) =>
      hashes.size > 0 ? text.replace(new RegExp([...hashes].join('|'), 'g'), 'xyz') : text;
    const columns = toColumns(json, { key: /\0/, file: /"[^"]*"/ }, hashes);
    expect(vm.runInNewContext(`(${FROM_COLUMNS})`)(rehash(columns))).toBe(rehash(json));
  });
  fc.assert(property, { seed: 1, numRuns: 50 });
});
