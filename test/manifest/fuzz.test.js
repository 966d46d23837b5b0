// The matcher and its ES5 twin on generated patterns and URLs, against a regular expression for each
// pattern and against the URL parser.
const { execFileSync } = require('node:child_process');
const fc = require('fast-check');
const { match } = require('route-manifest-plugin/client');
const inline = require('../../dist/core/patterns/inline-matcher');
const { createMatcher, paramsOf } = require('../../dist/manifest/matcher');
const { MOST_URL_LENGTH, pathOfTarget, pathOfUrl } = require('../../dist/manifest/path');
const faults = require('../../dist/manifest/pattern-fault');

const holds = (...parts) => fc.assert(fc.property(...parts), { seed: 17, numRuns: 1000 });
const textOf = (units, maxLength = 12) =>
  fc.string({ unit: fc.constantFrom(...units), maxLength, size: 'max' });

const INLINE = `(pattern, pathname) => (${inline.INLINE_MATCHER})(pattern, ${inline.inlinePath('pathname')})`;
const inlineMatcher = eval(INLINE);
const matchesInline = (pattern, url) => Boolean(inlineMatcher(inline.inlinePattern(pattern), url));

describe('any table of patterns', () => {
  /** Each segment with what it means. `$` becomes a name of its own. */
  const MEANINGS = {
    a: '/a',
    'B.c': '/b\\.c',
    ':$': '/([^/]+)',
    ':$?': '(?:/([^/]+))?',
    '@:$': '/@([^/]+)',
    'a{:$}?': '/a([^/]+)?',
    '{:$}c': '/([^/]+)c',
    ':$.(c|d)': '/([^/]+)\\.(?:c|d)',
    '*': '/(.*)',
    '*?': '(?:/(.*))?',
  };
  const segments = fc.array(fc.constantFrom(...Object.keys(MEANINGS)), { maxLength: 5 });
  const url = fc
    .array(fc.constantFrom('a', 'a', 'A', 'b.c', '@a', '@', 'ac', 'x.d', ''), { maxLength: 6 })
    .map((parts) => `/${parts.join('/')}`);

  /** The parameters by a backtracking search. A trailing slash is taken only where it is needed. */
  function expectedOf(parts, path) {
    const regexp = RegExp(`^${parts.map((part) => MEANINGS[part]).join('')}$`, 'i');
    const [short, long] = [path.replace(/\/$/, ''), path];
    const tries = path === '/' ? [long, short] : [short, long];
    const [, ...values] = tries.map((text) => regexp.exec(text)).find(Boolean) ?? [];
    if (!tries.some((text) => regexp.test(text))) return undefined;
    const names = parts.flatMap((part, index) => {
      if (part.includes('$')) return `p${index}`;
      return part.startsWith('*') ? '*' : [];
    });
    return Object.fromEntries(
      names.map((name, index) => [name, values[index]]).filter(([, value]) => value !== undefined),
    );
  }
  const patternOf = (parts) => `/${parts.map((p, index) => p.replace('$', `p${index}`)).join('/')}`;

  test('gives every match, in order, with its parameters', () => {
    holds(fc.array(segments), fc.array(url), (table, urls) => {
      const matcher = createMatcher(table.map(patternOf));
      for (const target of urls) {
        const found = matcher(pathOfTarget(target)).map((one) => [one.route.order, paramsOf(one)]);
        const all = table.map((parts, order) => [order, expectedOf(parts, target)]);
        expect(found).toEqual(all.filter(([, params]) => params));
      }
    });
  });

  test("is read alike by the page's script", () => {
    holds(segments, fc.array(url, { minLength: 10 }), (parts, urls) => {
      expect(urls.filter((path) => matchesInline(patternOf(parts), path))).toEqual(
        urls.filter((path) => expectedOf(parts, path)),
      );
    });
  });
});

describe('any text as a pattern', () => {
  const text = textOf([...'//::a@.?*(|){}+é\\', ':id', '%2F', '%', '%3F', '%2A', '.(a|b)']);

  test.each(Object.keys(faults).filter((name) => /Fault$/.test(name)))(
    'is refused by %s, or is matched alike everywhere',
    (name) => {
      holds(text, text, (rest, other) => {
        const pattern = `/${rest}`;
        if (faults[name](pattern)) return;
        for (const url of [pattern, `/${other}`]) {
          const { pathname } = new URL(`http://localhost${url}`);
          const isMatch = createMatcher([pattern])(pathOfTarget(pathname)).length > 0;
          // The script is only ever given what the plugin accepts.
          if (name === 'patternFault') expect(matchesInline(pattern, pathname)).toBe(isMatch);
        }
      });
    },
  );

  test.each([
    ['/:f.(mp4|mov', 'do not pair up'],
    [`/:f${'.(a|a)'.repeat(5)}`, 'more than 4 groups'],
    ['/a'.repeat(101), 'more than 100 segments'],
    [`/${'a'.repeat(8192)}`, 'longer than 8192 characters'],
  ])('case %# is refused in a declared file and in a stored manifest', (pattern, cause) => {
    expect(faults.declaredPatternFault(pattern)).toContain(cause);
    expect(faults.storedPatternFault(pattern)).toContain(cause);
  });
});

describe('any text as a URL', () => {
  const rest = textOf([...'///\\..?#aB: \té', '%2e', '%2F', '%41', '..']);
  const start = fc.constantFrom('', '/', '//', 'https://h', 'HTTP://u:p@h:1', 'web+app://h', ' /');
  const decoded = ({ pathname }) => pathname.slice(1).split('/').map(decodeURIComponent);

  test('is read as a link, as URL reads it', () => {
    holds(start, rest, (first, second) => {
      const [link, base] = [first + second, 'https://example.com'];
      fc.pre(URL.canParse(link, base) && new URL(link, base).pathname.startsWith('/'));
      const url = new URL(link, base);
      expect(pathOfUrl(link)).toEqual(decoded(url));
      expect(match({ '/*': [] }, link).params['*']).toBe(
        decodeURIComponent(url.pathname.slice(1).replace(/\/$/, '')),
      );
    });
  });

  test('is read as a request target, which follows the authority', () => {
    holds(rest, (text) => {
      const url = new URL(`https://example.com/${text}`);
      expect(pathOfTarget(`/${text}`)).toEqual(decoded(url));
      expect(pathOfTarget(`https://example.com/${text}`)).toEqual(decoded(url));
    });
  });

  test('is not read past the limit', () => {
    expect(pathOfTarget('/'.padEnd(MOST_URL_LENGTH, 'a'))).toHaveLength(1);
    expect(pathOfTarget('/'.padEnd(MOST_URL_LENGTH + 1, 'a'))).toBeUndefined();
  });
});

// A search that backtracks would take years over these. A child process can be stopped.
test('many wildcards and optional segments are sorted and matched to the end', () => {
  const code = `
    const { match } = require('route-manifest-plugin/client');
    const { sortPatterns } = require('./dist/core/patterns/sort');
    const { inlinePattern } = require('./dist/core/patterns/inline-matcher');
    const given = ['/*/a/*/b/*/edit', '/*?/a'.repeat(10) + '/edit', '/:x?/a/:y?/b'.repeat(20) + '/edit'];
    const manifest = Object.fromEntries(sortPatterns([...given, '/*']).patterns.map((key) => [key, []]));
    const urls = ['/a/b'.repeat(4000), '/a/b'.repeat(30), '/a/b'.repeat(4000) + '/edit'];
    console.log(JSON.stringify([
      urls.map((url) => match(manifest, url).pattern.endsWith('edit')),
      urls.map((url) => given.some((key) => (${INLINE})(inlinePattern(key), url))),
    ]));`;
  const output = execFileSync(process.execPath, ['--max-old-space-size=128', '-e', code], {
    cwd: `${__dirname}/../..`,
    timeout: 100000,
  });
  expect(JSON.parse(output)).toEqual(Array(2).fill([false, false, true]));
});
