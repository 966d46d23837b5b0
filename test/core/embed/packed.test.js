// The packed form of any manifest decodes to that manifest.
const vm = require('node:vm');
const fc = require('fast-check');
const { packedInstaller } = require('../../../dist/core/embed/packed');

const chunkId = fc.oneof(fc.nat(9), fc.nat(2 ** 32 - 1), fc.stringMatching(/^[a-z_]{1,9}$/));
const pattern = fc.oneof(
  fc.stringMatching(/^\/[a-z]{1,9}$/),
  fc.string().map((text) => `/${text}`),
);
const chunks = fc.dictionary(pattern, fc.array(chunkId, { maxLength: 14 }), { size: 'medium' });

test('for any patterns and chunk ids', () => {
  const property = fc.property(chunks, (idsByPattern) => {
    const runtimeNames = new Map();
    const assetOf = (id) => {
      runtimeNames.set(`/${id}.js`, { kind: 'url', lookup: 1, value: id });
      return { type: 'script', href: `/${id}.js` };
    };
    const manifest = Object.fromEntries(
      Object.entries(idsByPattern).map(([key, ids]) => [key, ids.map(assetOf)]),
    );
    const code = packedInstaller(manifest, { runtimeNames, publicPath: '/', followsRuntime: true });
    const window = {};
    vm.runInNewContext(code, { window })(() => ['/', (id) => `${id}.js`]);
    expect(JSON.stringify(window.__rmanifest)).toBe(JSON.stringify(manifest));
  });
  fc.assert(property, { seed: 1, numRuns: 200 });
});

test("the installer sets off a setter that waits for the manifest, as the hint script's does", () => {
  const manifest = { '/a': [{ type: 'script', href: '/a.js' }] };
  const code = packedInstaller(manifest, { runtimeNames: new Map(), publicPath: '/' });
  const set = jest.fn();
  const window = Object.defineProperty({}, '__rmanifest', { configurable: true, set });
  vm.runInNewContext(code, { window })(() => []);
  expect(set).toHaveBeenCalledTimes(1);
  expect(JSON.stringify(window.__rmanifest)).toBe(JSON.stringify(manifest));
});

test("its digits do not spell a hash, which webpack's realContentHash would replace", () => {
  const ids = Array.from({ length: 50 }, (_, n) => n * 7919);
  const manifest = Object.fromEntries(ids.map((id) => [`/${id}`, [{ href: `/${id}.js` }]]));
  const runtimeNames = new Map(
    ids.map((id) => [`/${id}.js`, { kind: 'url', lookup: 1, value: id }]),
  );
  const packing = { runtimeNames, publicPath: '/', followsRuntime: true };
  const [, hash] = /[\da-f]{50}([\da-f]{8})/.exec(packedInstaller(manifest, packing));

  const code = packedInstaller(manifest, { ...packing, hashes: new Set([hash]) });
  const window = {};
  vm.runInNewContext(code.replaceAll(hash, 'ffffffff'), { window })(() => [
    '/',
    (id) => `${id}.js`,
  ]);
  expect(JSON.stringify(window.__rmanifest)).toBe(JSON.stringify(manifest));
});
