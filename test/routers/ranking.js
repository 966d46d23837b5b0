// Generated tables and URLs: what the reader lists for a URL must be what the router itself picks.
const fc = require('fast-check');
const { readApp } = require('../support/module-graph');

const WORDS = ['a', 'b', 'c'];

/** Rows of `{ id, path, children }`. A `:` in a segment gets a name that no other has. */
function tables({ segments, last = [], whole = [], depth = 2, flags = [], nestsInLast }) {
  const path = fc.oneof(
    {
      weight: 5,
      arbitrary: fc
        .tuple(
          fc.array(fc.constantFrom(...WORDS, ...segments), { minLength: 1, maxLength: 2 }),
          fc.constantFrom('', '', '', ...last),
        )
        .map(([parts, end]) => [...parts, end].filter(Boolean).join('/')),
    },
    { weight: 2, arbitrary: fc.constantFrom('a', ...last, ...whole) },
  );
  const rows = (left) =>
    fc.array(
      fc.record({
        path,
        flag: fc.constantFrom('', '', ...flags),
        children: left > 1 ? fc.option(rows(left - 1), { freq: 2, nil: [] }) : fc.constant([]),
      }),
      { minLength: 1, maxLength: 4 },
    );
  return rows(depth).map((top) => {
    let count = 0;
    const number = ({ path, flag, children }) => {
      const id = `P${count++}`;
      // Only React Router says what stands below a wildcard.
      const below =
        !nestsInLast && [...last, '**'].some((end) => path?.endsWith(end)) ? [] : children;
      return {
        id,
        flag,
        path: path?.replace(/%/g, () => `p${count++}`),
        children: below.map(number),
      };
    };
    return top.map(number);
  });
}

const URLS = [
  '/',
  ...[1, 2, 3, 4].flatMap((length) =>
    fc
      .sample(
        fc.array(fc.constantFrom(...WORDS, 'x', '7', '@u'), {
          minLength: length,
          maxLength: length,
        }),
        { seed: length, numRuns: 8 * length },
      )
      .map((parts) => `/${parts.join('/')}`),
  ),
];

/** `object(row, children)` writes one route, in which `LOAD` stands for its `import()`. */
const write = (rows, object, isTop = true) =>
  `[${rows.map((row) => object(row, write(row.children, object, false), isTop).replace('LOAD', `() => import('./${row.id}')`))}]`;

/** `source(rows)` is an app's code, and `pick(rows, urls)` gives the ids that the router shows for each URL. */
async function ranksLike({ source, pick, runs = 100, ...shape }) {
  // Routers warn of the odd tables that are generated.
  const warn = jest.spyOn(console, 'warn').mockImplementation(() => {});
  let matched = 0;
  await fc.assert(
    fc.asyncProperty(tables(shape), async (rows) => {
      const picked = await pick(rows, URLS);
      const visits = Object.fromEntries(
        URLS.map((url, index) => [url, picked[index]?.join(' ') ?? null]),
      );
      const read = readApp({ files: { 'main.jsx': source(rows) }, visits });
      // Where a pattern cannot tell two routes apart, it lists both and says so.
      fc.pre(!read.unread.includes('ambiguous'));
      expect(read).toMatchObject({ visits, unread: [] });
      matched += picked.filter(Boolean).length;
    }),
    { seed: 15, numRuns: runs, includeErrorInReport: true },
  );
  warn.mockRestore();
  expect(matched).toBeGreaterThan(runs * 5);
}

const reactRouter = ({ matchRoutes }) => {
  const toRoute = ({ id, path, children }) =>
    path === '' && children.length === 0
      ? { id, index: true }
      : { id, path: path || undefined, children: children.map(toRoute) };
  return ranksLike({
    segments: [':%', ':%?', 'a?'],
    last: ['*'],
    whole: [''],
    depth: 3,
    nestsInLast: true,
    runs: 25,
    source: (rows) =>
      `import { createBrowserRouter } from 'react-router'; createBrowserRouter(${write(
        rows,
        (row, children) => {
          const { index, path } = toRoute(row);
          return index
            ? '{ index: true, lazy: LOAD }'
            : `{ path: ${JSON.stringify(path)}, lazy: LOAD, children: ${children} }`;
        },
      )});`,
    pick: (rows, urls) =>
      urls.map((url) => matchRoutes(rows.map(toRoute), url)?.map(({ route }) => route.id)),
  });
};

const vuePath = ({ path, flag }, isTop) => (isTop || flag === 'absolute' ? `/${path}` : path);
const vueTable = (rows) =>
  write(
    rows,
    (row, children, isTop) =>
      `{ path: ${JSON.stringify(vuePath(row, isTop))}, component: LOAD, children: ${children} }`,
  );
const vueRoutes = (rows, isTop = true) =>
  rows.map((row) => ({
    path: vuePath(row, isTop),
    component: {},
    meta: { id: row.id },
    children: vueRoutes(row.children, false),
  }));
const idsOf = ({ matched }) =>
  matched.length > 0 ? matched.map(({ meta }) => meta.id) : undefined;

const vueRouter = ({ createRouterMatcher }) =>
  ranksLike({
    segments: [':%', ':%?', '@:%', ':%(a|x)'],
    last: [':%(.*)*', ':%+'],
    whole: [''],
    flags: ['absolute'],
    source: (rows) =>
      `import { createRouter, createWebHistory } from 'vue-router'; createRouter({ history: createWebHistory(), routes: ${vueTable(rows)} });`,
    pick(rows, urls) {
      const matcher = createRouterMatcher(vueRoutes(rows), {});
      return urls.map((path) => idsOf(matcher.resolve({ path }, {})));
    },
  });

const vueRouter3 = (Router) =>
  ranksLike({
    segments: [':%', ':%?', '@:%', ':%(a|x)'],
    last: [':%*', ':%+'],
    whole: [''],
    flags: ['absolute'],
    source: (rows) =>
      `import Router from 'vue-router'; new Router({ mode: 'history', routes: ${vueTable(rows)} });`,
    pick(rows, urls) {
      const router = new Router({ mode: 'abstract', routes: vueRoutes(rows) });
      return urls.map((url) => idsOf(router.match(url)));
    },
  });

const tanStackRouter = ({ createRootRoute, createRoute, createRouter, createMemoryHistory }) => {
  const own = ({ id, path, children }) =>
    path ? { path } : children.length > 0 ? { id } : { path: '/' };
  return ranksLike({
    segments: ['$%', '{-$%}', '@{$%}'],
    last: ['$'],
    whole: [''],
    source: (
      rows,
    ) => `import { createRootRoute, createRoute, createRouter, lazyRouteComponent as lazy } from '@tanstack/react-router';
      createRouter({ routeTree: createRootRoute().addChildren(${write(rows, (row, children) => `createRoute({ ...${JSON.stringify(own(row))}, component: lazy(LOAD) }).addChildren(${children})`)}) });`,
    pick(rows, urls) {
      const add = (parent, list) =>
        parent.addChildren(
          list.map((row) => {
            const route = createRoute({
              ...own(row),
              getParentRoute: () => parent,
              staticData: row,
            });
            return row.children.length > 0 ? add(route, row.children) : route;
          }),
        );
      let router;
      try {
        router = createRouter({
          routeTree: add(createRootRoute(), rows),
          history: createMemoryHistory(),
        });
      } catch (error) {
        fc.pre(!/Duplicate routes/.test(error.message));
        throw error;
      }
      return urls.map((url) => {
        const [matchedRoutes, routeParams, foundRoute] = router.getMatchedRoutes(url);
        const ids = matchedRoutes.slice(1).map(({ options }) => options.staticData.id);
        return foundRoute && !routeParams['**'] && ids.length > 0 ? ids : undefined;
      });
    },
  });
};

module.exports = { ranksLike, reactRouter, tanStackRouter, vueRouter, vueRouter3, write };
