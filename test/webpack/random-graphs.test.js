// Random import graphs keep the rule. The judge is the bundler's own runtime, run against a
// document that records the tags that it adds.
const vm = require('node:vm');
const fc = require('fast-check');
const { match } = require('../../dist/manifest/match');
const { build, WEBPACKS } = require('../support/build');

const LIBRARIES = 5;
const libraries = fc.uniqueArray(fc.nat(LIBRARIES - 1), { maxLength: 3 });

/** Lazy modules in a tree under the entry. Any may be a page, and pages link to any other. */
const apps = fc.record({
  entry: libraries,
  between: fc.array(libraries, { minLength: LIBRARIES, maxLength: LIBRARIES }),
  styled: fc.uniqueArray(fc.nat(LIBRARIES - 1)),
  nodes: fc.array(
    fc.record({
      parent: fc.nat(),
      libraries,
      isPage: fc.boolean(),
      isIndirect: fc.boolean(),
      link: fc.option(fc.nat(), { freq: 2 }),
    }),
    { minLength: 3, maxLength: 10 },
  ),
  splitChunks: fc.constantFrom(false, { minSize: 0 }, { minSize: 0, chunks: 'all' }),
  runtimeChunk: fc.boolean(),
  concatenateModules: fc.boolean(),
});

function toProject({ entry, between, styled, nodes }) {
  const parentOf = (n) => (nodes[n].parent % (n + 1)) - 1;
  const pathTo = (n) => (n < 0 ? [] : [...pathTo(parentOf(n)), n]);
  const childrenOf = (n) => [...nodes.keys()].filter((child) => parentOf(child) === n);
  const isPage = (n) => nodes[n].isPage || childrenOf(n).length === 0;
  const imports = (list) => list.map((l) => `import './lib${l}.js';`).join('');
  const loaders = (n) =>
    childrenOf(n).map((child) => `window.load[${child}] = () => import('./n${child}.js');`);

  const files = { 'src/main.js': [imports(entry), ...loaders(-1)].join('') };
  between.forEach((list, l) => {
    const style = styled.includes(l) ? `import './lib${l}.css';` : '';
    files[`src/lib${l}.js`] = `${imports(list.filter((o) => o > l))}${style}window.l${l} = 1;`;
    files[`src/lib${l}.css`] = `.l${l} { color: red }`;
  });
  const routes = {};
  nodes.forEach((node, n) => {
    const target = node.link === null ? n : node.link % nodes.length;
    // A link from a page to one below it would be a true second way there.
    const links =
      isPage(n) && isPage(target) && !pathTo(target).includes(n) && !childrenOf(target).length;
    const link = links ? `window.link = () => import('./n${target}.js');` : '';
    const table = loaders(n).join('');
    files[`src/table${n}.js`] = `${table}window.t${n} = 1;`;
    files[`src/n${n}.js`] =
      `${imports(node.libraries)}${node.isIndirect ? `import './table${n}.js';` : table}${link}window.n${n} = 1;`;
    if (isPage(n)) routes[`src/n${n}.js`] = `/${pathTo(n).join('/')}`;
  });
  return { files, routes };
}

/** Runs the page's scripts, then the imports along a URL. Gives every URL that was asked for. */
async function fetchedFor(output, url) {
  const fetched = [];
  const load = (href) => {
    fetched.push(href);
    if (href.endsWith('.js')) vm.runInContext(output[href.slice(1)], window);
  };
  const appendChild = (tag) =>
    setImmediate(() => {
      load(tag.src ?? tag.href);
      tag.onload?.({ type: 'load', target: tag });
    });
  const document = {
    head: { appendChild },
    createElement: () => ({ setAttribute() {} }),
    getElementsByTagName: () => [],
  };
  const window = vm.createContext({ document, load: {}, setTimeout() {}, clearTimeout() {} });
  vm.runInContext('var window = globalThis, self = globalThis;', window);
  for (const href of output['index.html'].match(/(?<=(src|href)="?)\/[^" >]+/g)) load(href);
  for (const step of url.split('/').slice(1)) await window.load[step]();
  return fetched;
}

test.each(WEBPACKS)('%s', (bundler) =>
  fc.assert(
    fc.asyncProperty(apps, async (app) => {
      const { files, routes } = toProject(app);
      const { splitChunks, runtimeChunk, concatenateModules } = app;
      const { manifest, output } = await build(bundler, {
        files,
        options: { routes },
        data: { splitChunks, runtimeChunk, concatenateModules },
        configure: (config, { data }) => void Object.assign(config.optimization, data),
      });
      for (const url of Object.values(routes)) {
        const listed = match(manifest, url).files.map(({ href }) => href);
        expect([url, listed.sort()]).toEqual([url, (await fetchedFor(output, url)).sort()]);
      }
    }),
    { seed: 20 + WEBPACKS.indexOf(bundler), numRuns: 15 },
  ),
);
