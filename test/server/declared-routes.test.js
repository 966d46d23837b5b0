const { parse } = require('regexparam');
const { createAssets } = require('route-manifest-plugin/server');
const { listed, MANIFEST } = require('./samples');

const site = (routes, more) => createAssets({ declare: { routes, ...more } });
const having = (...assets) => ({ assets });

describe('lookup', () => {
  const routes = {
    '*': having('/all.css'),
    default: having('/default.css'),
    '/': having('/home.css'),
    '/docs/*': having('/docs.css'),
    '/users/:id': having('/user.css'),
    '/users/new': having('/new.css'),
    'café/': having('/cafe.css'),
    '/empty': null,
  };

  test.each([
    ['/', '/', '/home.css'],
    ['/users/new', '/users/new', '/new.css'],
    ['/users/7?a=/b', '/users/:id', '/user.css'],
    ['/users/new/step/2', '/users/new', '/new.css'],
    ['/docs/a/b/c/d', '/docs/*', '/docs.css'],
    ['/CAF%C3%A9/menu', '/café', '/cafe.css'],
    ['/cafe%CC%81', '/café', '/cafe.css'],
    ['/users', undefined, '/default.css'],
    ['/default', undefined, '/default.css'],
  ])('%s has the route %s', (url, pattern, file) => {
    const page = site(routes).for(url);
    expect([page.pattern, listed(page)]).toEqual([pattern, ['/all.css', file]]);
  });

  test('a route with nothing keeps its URLs from default', () => {
    expect(listed(site(routes).for('/empty/x'))).toEqual(['/all.css']);
  });

  test('parameters come from the part that matched', () => {
    expect(site(routes).for('/users/7/posts').params).toEqual({ id: '7' });
  });

  test('without default, the fallback reaches /', () => {
    expect(listed(site({ '/': having('/home.css') }).for('/a/b'))).toEqual(['/home.css']);
  });

  test.each([
    ['/@ann/posts', ['/profile.css', '/posts.css']],
    ['/up.mov/credits', ['/movie.css', '/credits.css']],
    ['/ann', ['/slug.css']],
  ])('text beside a parameter narrows it, and can be a parent: %s', (url, expected) => {
    const affixed = {
      '/:slug': having('/slug.css'),
      '/@:user': having('/profile.css'),
      '/@:user/posts': { inherit: 'parent', assets: ['/posts.css'] },
      '/:title.(mp4|mov)': having('/movie.css'),
      '/:title.(mp4|mov)/credits': { inherit: 'parent', assets: ['/credits.css'] },
    };
    expect(listed(site(affixed).for(url))).toEqual(expected);
  });

  test.each([
    '/Help:Contents',
    '/a-:b.c d',
    '/:f.a(b|c)',
    '/:f.mp4|mov',
    '/c++',
    '/docs/**',
    'a//b',
  ])('the spelling %s opens', (key) => expect(listed(site({ [key]: null }).for('/'))).toEqual([]));

  test('base applies to declared routes', () => {
    const shop = createAssets({ declare: { routes }, base: '/shop' });
    expect(listed(shop.for('/shop/users/7'))).toEqual(['/all.css', '/user.css']);
    expect(listed(shop.for('/users/7'))).toEqual(['/all.css', '/default.css']);
  });

  test('a pattern wins over one that matches all its URLs and more', () => {
    /** `/top`, followed by each sequence of up to `most` of the parts. */
    const pathsOf = (parts, most) =>
      most === 0
        ? ['/top']
        : ['/top', ...pathsOf(parts, most - 1).flatMap((path) => parts.map((part) => path + part))];
    const urls = pathsOf(['/a', '/z', '/z.mp4'], 5);
    const patterns = pathsOf(['/a', '/:x', '/:y?', '/:f.mp4'], 2)
      .flatMap((path) => [path, `${path}/*`, `${path}/*?`])
      .map((pattern) => {
        const regexp = parse(pattern).pattern;
        return [pattern, new Set(urls.filter((url) => regexp.test(url)))];
      });

    const winners = [];
    for (const [narrow, inner] of patterns) {
      for (const [wide, outer] of patterns) {
        if (inner.size >= outer.size || ![...inner].every((url) => outer.has(url))) continue;
        const { pattern } = site({ [wide]: {}, [narrow]: {} }).for([...inner].at(-1));
        winners.push({ narrow, wide, pattern });
      }
    }
    expect(winners.length).toBeGreaterThan(500);
    expect(winners.filter(({ narrow, pattern }) => pattern !== narrow)).toEqual([]);
  });
});

describe('inherit', () => {
  const routes = {
    default: having('/d.css', '/d.js', { href: '/stats.js', group: ['foot', 'stats'] }),
    '/a': having('/a.css', '/a.js'),
    '/other': { inherit: '/a', assets: ['/other.css'] },
  };

  test.each([
    [undefined, []],
    ['parent', ['/a.css', '/a.js']],
    ['other/', ['/a.css', '/a.js', '/other.css']],
    [
      ['/other', 'parent'],
      ['/a.css', '/a.js', '/other.css'],
    ],
    [{ from: '/other', types: 'style' }, ['/a.css', '/other.css']],
    [
      ['parent', { from: 'default', types: ['script'], exclude: ['stats'] }],
      ['/a.css', '/a.js', '/d.js'],
    ],
  ])('%j', (inherit, expected) => {
    const assets = site({ ...routes, '/a/b/c': { inherit, assets: ['/own.css'] } });
    expect(listed(assets.for('/a/b/c'))).toEqual([...expected, '/own.css']);
  });

  test('what arrives along many paths is worked out once', () => {
    const ladder = { '/0': { assets: ['/0.css'], data: { list: [0] } } };
    for (let step = 1; step < 60; step++)
      ladder[`/${step}`] = { inherit: [`/${step - 1}`, `/${step - 1}`] };
    const page = site(ladder).for('/59');
    expect([listed(page), page.get('list')]).toEqual([['/0.css'], [0]]);
  });
});

describe('cascade', () => {
  const assets = site(
    {
      '*': { assets: ['/all.css', { href: '/global.css', global: true }], data: { site: 'Shop' } },
      '/': having('/root.css'),
      '/users/:id': having('/user.css', '/user.js'),
      '/users/:name/posts': having('/posts.css'),
      '/users/me/settings': { inherit: { from: 'parent', types: ['script'] } },
      '/users/me/plain': { inherit: false },
      '/docs/*': having('/docs.css'),
      '/docs/api': having('/api.css'),
      '/admin': { vertical: true, assets: ['/admin.css'] },
      '/admin/users': having('/list.css'),
      '/admin/login': { inherit: false },
    },
    { cascade: true },
  );
  const common = ['/all.css', '/global.css'];

  test.each([
    ['/users/7/posts', [...common, '/root.css', '/user.css', '/user.js', '/posts.css']],
    ['/users/me/settings', [...common, '/user.js']],
    ['/users/me/plain', common],
    ['/docs/api', [...common, '/root.css', '/docs.css', '/api.css']],
    ['/admin', ['/global.css', '/admin.css']],
    ['/admin/users/7', ['/global.css', '/admin.css', '/list.css']],
    ['/admin/login', ['/global.css']],
  ])('%s', (url, expected) => {
    expect(listed(assets.for(url))).toEqual(expected);
  });

  test('a vertical has no data of *', () => {
    expect(['/', '/admin/users'].map((url) => assets.for(url).get('site'))).toEqual([
      'Shop',
      undefined,
    ]);
  });
});

describe('data', () => {
  const assets = site({
    '*': { data: { meta: { site: 'Shop', tags: ['all'] } } },
    '/a': { data: { title: 'A', count: 0, meta: { tags: ['a'] } } },
    '/a/b': { inherit: 'parent', data: { title: 'B', meta: { tags: ['b'] } } },
  });

  test.each([
    ['title', 'B'],
    ['count', 0],
    ['meta', { site: 'Shop', tags: ['all', 'a', 'b'] }],
    ['meta.tags.1', 'a'],
    ['meta.none.deeper', undefined],
    ['constructor', undefined],
  ])('get(%j)', (path, expected) => {
    expect(assets.for('/a/b').get(path)).toEqual(expected);
  });

  test('a request cannot change it for the next', () => {
    assets.for('/a').get().meta.tags.push('mine');
    expect(assets.for('/a').get('meta.tags')).toEqual(['all', 'a']);
  });

  test('a key named __proto__ is only a key', () => {
    const data = JSON.parse('{ "__proto__": { "admin": true } }');
    const page = site({ '*': { data }, '/': { data } }).for('/');
    expect([page.get('__proto__.admin'), page.get().admin, {}.admin]).toEqual([
      true,
      undefined,
      undefined,
    ]);
  });
});

describe('with a manifest', () => {
  const mixed = (routes, more) =>
    createAssets({ manifest: MANIFEST, declare: { routes, ...more } });

  test('built files weigh 0, and the page has the pattern of the manifest', () => {
    const own = [{ href: '/late.js', weight: 1 }, '/tie.css', { href: '/early.js', weight: -1 }];
    const page = mixed({ '/users': having(...own) }).for('/users/7');
    expect(listed(page)).toEqual([
      '/early.js',
      '/main.js',
      '/user.js',
      '/user.css',
      '/tie.css',
      '/late.js',
    ]);
    expect([page.pattern, page.params]).toEqual(['/users/:id', { id: '7' }]);
  });

  test('a built file that is also declared appears once, under its built URL', () => {
    const page = mixed(
      { '*': having({ href: '/main.js', weight: 1 }) },
      { bust: 'version', version: '2' },
    ).for('/users/new');
    expect(listed(page)).toEqual(['/new.js', '/main.js']);
  });

  test('built files are the group "built"', () => {
    const page = mixed({ '*': having('/a.css') }).for('/');
    expect(page.tags({ group: 'built' })).toBe('<script src="/main.js" defer></script>');
  });
});
