// What is said about each way to spell a pattern. One build answers for each table.
const { parse } = require('regexparam');
const { messagesOf, tryBuild } = require('../../support/memory-build');

const withPatterns = (patterns) => ({ routes: { './pages/home.js': patterns }, sort: false });

const VALID = [
  '/',
  '/users/',
  '/users/:id/books/:title?',
  '/users/:user-id',
  '/movies/:title.mp4',
  '/movies/:title.(mp4|mov)',
  '/archives/:name.tar.(gz|xz)',
  '/users/*',
  '/users/*?',
  '/v1.0',
  '/café',
  '/c%2B%2B',
  '/@me',
  '/wiki/Help:Contents',
  '/at/12:30',
  '/@:user',
  '/page-:n?',
  '/v{:version}',
  '/pre{:id}.json',
  '/{:id}-edit',
];

const INVALID = [
  ['/users/[id]', 'another router\'s syntax. Write ":id"'],
  ['/users/[[id]]', 'Write ":id?"'],
  ['/docs/[...slug]', 'Write "*"'],
  ['/docs/[[...slug]]', 'Write "*?"'],
  ['/docs/:path*', 'another router\'s syntax. Write "*?"'],
  ['/docs/:path+', 'Write "*"'],
  ['/:pathMatch(.*)*', 'Write "*"'],
  ['/users/:id(\\d+)', 'Write ":id"'],
  ['/users/{id}', 'Write ":id"'],
  ['/users/$id', 'Write ":id"'],
  ['/users/<int:id>', 'Write ":id"'],
  ['/files/<path:rest>', 'Write "*"'],
  ['/files/*.js', 'is a glob'],
  ['/:from-:to', 'A segment holds one'],
  ['/v{:version', 'A segment holds one'],
  ['/std::vector', 'write "%3A"'],
  ['/a'.repeat(101), 'more than 100 segments'],
  ['/(en|de)/about', 'Give an array'],
  ['/users(', 'write "%28"'],
  ['/search?q=1', 'no query or fragment'],
  ['/#/about', 'no query or fragment'],
  ['https://example.com/about', 'Give a path'],
  ['__proto__', 'Start it with "/"'],
];

const DOUBTFUL = [
  ['about', 'does not start with "/"'],
  ['/v:version', 'Write "v{:version}" for a parameter'],
  ['/c++', 'Write "/c%2B%2B"'],
];

test("regexparam's patterns are taken in silence", async () => {
  const { errors, warnings, manifest } = await tryBuild(withPatterns(VALID));
  expect([...errors, ...warnings]).toEqual([]);
  expect(Object.keys(manifest)).toEqual(['*', ...VALID]);
  for (const pattern of VALID) expect(() => parse(pattern)).not.toThrow();
});

describe.each(
  [
    ['an error', 'errors', INVALID, 'webpack'],
    ['an error', 'errors', [INVALID[0], INVALID[4]], 'rspack'],
    ['a warning', 'warnings', DOUBTFUL, 'webpack'],
  ].map(([name, kind, table, bundler]) => ({ name, kind, table, bundler })),
)('$name on $bundler names the import and the fix', ({ kind, table, bundler }) => {
  let messages;
  beforeAll(async () => {
    messages = await messagesOf(withPatterns(table.map(([pattern]) => pattern)), { bundler });
  });

  test.each(table)('%s', (pattern, fix) => {
    const subject = `${JSON.stringify(pattern)} of import("./pages/home.js") in src/main.js`;
    expect(messages[kind].filter((text) => text.includes(subject))).toEqual([
      expect.stringContaining(fix),
    ]);
  });
});

test('an invalid pattern is left out, so that no reader throws on it', async () => {
  const { manifest } = await tryBuild(withPatterns(['/users(', '/users']));
  expect(Object.keys(manifest)).toEqual(['*', '/users']);
});
