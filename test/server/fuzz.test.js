// Seeded inputs for the parts of the server that parse or merge.
const fs = require('node:fs');
const path = require('node:path');
const fc = require('fast-check');
const { createAssets } = require('route-manifest-plugin/server');
const { InputError } = require('../../dist/input/error');
const { parseYaml } = require('../../dist/input/yaml');
const { compileDeclarations } = require('../../dist/server/declared/compile');
const { parse } = require('./client');
const { listed } = require('./samples');

const check = (numRuns, ...args) => fc.assert(fc.property(...args), { seed: 1, numRuns });

test('a damaged YAML file opens, or is refused with its name', () => {
  const folder = path.join(__dirname, '../../fixtures/no-bundler');
  const sample = fs.readFileSync(path.join(folder, 'assets.yaml'), 'utf8');
  const pieces = fc.constantFrom(
    ...'[]{}()|:,-?*&!#"\'%\\ \n\t',
    '',
    '{{',
    '<<: ',
    '---\n',
    '&a ',
    '*a ',
    '!!set ',
  );
  const edits = fc.array(fc.tuple(fc.nat(sample.length), fc.nat(4), pieces), { maxLength: 3 });
  check(300, edits, (list) => {
    const text = list.reduce(
      (old, [at, cut, added]) => old.slice(0, at) + added + old.slice(at + cut),
      sample,
    );
    try {
      compileDeclarations(parseYaml('a.yaml', text), { folder, urls: {}, track() {} }).routeOf();
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      expect(error.message).toMatch(/^a\.yaml/);
    }
  });
});

test("the manifest's own links come out as another parser reads them", () => {
  const title = fc
    .array(fc.constantFrom(...',;<>= a', '\\"', 'rel=x'))
    .map((list) => list.join(''));
  const links = fc.array(fc.tuple(fc.constantFrom('', ',', ';a=b'), title), { maxLength: 4 });
  check(300, links, (list) => {
    const value = list
      .map(([odd, text], n) => `</${n}${odd}>; title="${text}"; rel=next`)
      .join(',');
    const manifest = { '*': { files: [], headers: [{ key: 'Link', value: `${value},${value}` }] } };
    expect(
      createAssets({ manifest })
        .for('/')
        .links.flatMap((link) => parse(link)),
    ).toEqual(parse(value));
  });
});

test('inheritance gives what copying from route to route gives', () => {
  const { data } = fc.letrec((tie) => ({
    data: fc.dictionary(fc.constantFrom('a', 'b'), tie('value'), {
      maxKeys: 2,
      noNullPrototype: true,
    }),
    value: fc.oneof(
      { maxDepth: 2 },
      fc.constantFrom(null, 1, 2),
      fc.array(fc.nat(9), { maxLength: 2 }),
      tie('data'),
    ),
  }));
  const step = fc.tuple(fc.nat(), fc.constantFrom(undefined, 'script', 'style'));
  const isObject = (value) => value?.constructor === Object;
  function merge(under, over) {
    if (Array.isArray(under) && Array.isArray(over)) return [...under, ...over];
    if (!isObject(under) || !isObject(over)) return over;
    const merged = Object.entries(over).map(([key, value]) => [key, merge(under[key], value)]);
    return { ...under, ...Object.fromEntries(merged) };
  }

  check(
    300,
    fc.array(fc.tuple(data, fc.array(step, { maxLength: 3 })), { minLength: 1 }),
    (list) => {
      const routes = {};
      const copies = [];
      list.forEach(([data, given], n) => {
        const steps = n === 0 ? [] : given.map(([from, types]) => [from % n, types]);
        const assets = [`/${n}.js`, `/${n}.css`];
        routes[`/${n}`] = {
          data,
          assets,
          inherit: steps.map(([from, types]) => ({ from: `/${from}`, types })),
        };
        const files = steps.flatMap(([from, types]) =>
          copies[from].files.filter(
            (href) => !types || href.endsWith('.js') === (types === 'script'),
          ),
        );
        const owners = steps.flatMap(([from]) => copies[from].owners);
        copies.push({
          files: [...new Set([...files, ...assets])],
          owners: [...new Set([...owners, n])],
        });
      });
      const page = createAssets({ declare: { routes } }).for(`/${list.length - 1}`);
      const expected = copies
        .at(-1)
        .owners.map((n) => list[n][0])
        .reduce(merge, {});
      expect([listed(page), page.get(), page.get('a.b'), page.get('b.1')]).toEqual([
        copies.at(-1).files,
        expected,
        expected.a?.b,
        expected.b?.[1],
      ]);
    },
  );
});
