// Sorting never hides a pattern. regexparam, run on every URL of a small world, says which pattern
// is narrower than which.
const fc = require('fast-check');
const { parse } = require('regexparam');
const routeSort = require('route-sort');
const { inBaseOrder } = require('../../../dist/core/patterns/base-order');
const { sortPatterns } = require('../../../dist/core/patterns/sort');

const SEGMENTS = ['a', 'b', 'a.mp4', ':x', ':y?', ':z.mp4', ':z.(mp4|mov)', '*', '*?'];
/** The static segments above, and for each kind of parameter a text that no pattern names. */
const WORDS = ['a', 'b', 'a.mp4', 'other', 'other.mp4', 'other.mov'];
const LONGEST_PATTERN = 3;

const pathsUpTo = (depth) =>
  depth === 0
    ? ['']
    : ['', ...WORDS.flatMap((word) => pathsUpTo(depth - 1).map((rest) => `/${word}${rest}`))];
const URLS = pathsUpTo(LONGEST_PATTERN + 2).map((url) => url || '/');

const known = new Map();

/** The URLs that a pattern matches, one bit for each. */
function urlsOf(pattern) {
  if (!known.has(pattern)) {
    const regexp = parse(pattern).pattern;
    known.set(pattern, BigInt(`0b${URLS.map((url) => Number(regexp.test(url))).join('')}`));
  }
  return known.get(pattern);
}

const isSame = (a, b) => urlsOf(a) === urlsOf(b);
const isWider = (a, b) => !isSame(a, b) && (urlsOf(a) | urlsOf(b)) === urlsOf(a);
const pairsOf = (list) => list.flatMap((a, index) => list.slice(index + 1).map((b) => [a, b]));
const hiddenIn = (order) => pairsOf(order).filter(([first, second]) => isWider(first, second));

const pattern = fc
  .array(fc.constantFrom(...SEGMENTS), { maxLength: LONGEST_PATTERN })
  .map((segments) => `/${segments.join('/')}`);
const patterns = fc.uniqueArray(pattern, { minLength: 2, maxLength: 25, size: 'max' });
const holds = (predicate) =>
  fc.assert(fc.property(patterns, predicate), { seed: 20261, numRuns: 300 });

test('the oracle sees what route-sort alone hides', () => {
  expect(hiddenIn(routeSort(['/a/b/*', '/a/*', '/*']))).not.toEqual([]);
});

test('no pattern stands before one whose URLs it strictly includes', () => {
  holds((given) => {
    expect(hiddenIn([...sortPatterns(given).keys.keys()])).toEqual([]);
  });
});

test('every pattern stays, and * is last', () => {
  holds((given) => {
    const { patterns: sorted, keys } = sortPatterns(['*', ...given]);
    expect(sorted.pop()).toBe('*');
    expect(sorted.sort()).toEqual([...given].sort());
    for (const [key, own] of keys) expect(urlsOf(key) | urlsOf(own)).toBe(urlsOf(own));
  });
});

// With optional segments or wildcards it can differ from a router's: see ranking.test.js.
test("route-sort's order stays where it hides nothing", () => {
  holds((given) => {
    const plain = given.filter((text) => !/[?*]/.test(text) && text.split(':z').length < 3);
    const base = routeSort([...plain]);
    if (hiddenIn(base).length === 0) expect(sortPatterns(plain).patterns).toEqual(base);
  });
});

test('asked about shapes, route-sort gives the order that it gives the patterns', () => {
  holds((given) => expect(inBaseOrder(given)).toEqual(routeSort([...given])));
});

test('the twins are the pairs that match the same URLs', () => {
  holds((given) => {
    const { patterns: order, twins } = sortPatterns(given);
    expect(twins.sort()).toEqual(
      pairsOf(order)
        .filter(([a, b]) => isSame(a, b))
        .sort(),
    );
  });
});
