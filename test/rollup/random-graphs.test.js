// Random apps keep the rule, however the bundler splits them. RUNS=100 tries more of them.
const fc = require('fast-check');
const { judge } = require('../conformance/suite');
const { entry, layout } = require('../support/app');

const LIBRARIES = 5;

const libraries = fc.uniqueArray(fc.nat(LIBRARIES - 1), { maxLength: 3 });
const manualChunk = fc.constantFrom(undefined, undefined, undefined, 'one', 'two');
const module_ = fc.record({ uses: libraries, hasStyle: fc.boolean(), chunk: manualChunk });

const apps = fc.record({
  main: libraries,
  libraries: fc.array(module_, { minLength: LIBRARIES, maxLength: LIBRARIES }),
  pages: fc.array(fc.record({ own: module_, parent: fc.nat(), isBarrel: fc.boolean() }), {
    minLength: 3,
    maxLength: 5,
  }),
});

/** A conformance case: a tree of lazy pages over libraries that import only later ones. */
function toCase(app, hasCss) {
  const [files, routes, chunks] = [{}, {}, {}];
  const use = (list) =>
    list.map((n) => `import { v${n} } from './lib${n}.js'; globalThis.used = v${n};\n`).join('');
  const head = (name, { uses, hasStyle, chunk }, from = 0) => {
    chunks[`${name}.js`] = chunk;
    files[`src/${name}.css`] = `.${name} { top: 0 }`;
    return (
      use(uses.filter((n) => n >= from)) + (hasCss && hasStyle ? `import './${name}.css';\n` : '')
    );
  };
  app.libraries.forEach((library, n) => {
    files[`src/lib${n}.js`] = `${head(`lib${n}`, library, n + 1)}export const v${n} = [${n}];`;
  });

  const tables = [{ path: '', children: {} }];
  app.pages.forEach(({ parent }, n) => {
    const above = tables[parent % tables.length];
    const path = `${above.path}/p${n}`;
    above.children[path] = `./page${n}.js`;
    routes[`src/page${n}.js`] = path;
    tables.push({ path, children: {} });
  });
  app.pages.forEach(({ own, isBarrel }, n) => {
    const name = isBarrel ? `view${n}` : `page${n}`;
    files[`src/${name}.js`] = head(name, own) + layout(tables[n + 1].children);
    if (isBarrel) files[`src/page${n}.js`] = `export { default } from './${name}.js';`;
  });
  files['src/main.js'] = use(app.main) + entry(tables[0].children);
  files['chunks.json'] = JSON.stringify(chunks);

  const configure = (config, { dir }) => {
    const names = require(`${dir}/chunks.json`);
    const output = config.output ?? config.build.rolldownOptions.output;
    output.manualChunks = (id) => names[require('node:path').basename(id)];
  };
  return {
    files,
    routes,
    rollup: configure,
    vite: configure,
    warns: /circular|empty chunk|dynamically imported/i,
  };
}

test.each(['rollup', 'vite'])(
  'random apps keep the rule under %s',
  async (bundler) => {
    const holds = fc.asyncProperty(apps, (app) => judge(bundler, toCase(app, bundler === 'vite')));
    await fc.assert(holds, { seed: 3, numRuns: Number(process.env.RUNS ?? 3), endOnFailure: true });
  },
  600_000,
);
