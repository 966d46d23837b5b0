// What becomes of a router's table in real builds: the options, the warning, and watch mode.
const { build } = require('../support/build');
const { isolated } = require('../support/isolated');
const { createProject } = require('../support/project');
const { pages, WITH_PACKAGES } = require('../support/router-app');

/** The reader goes by a package's name, so these builds need none of its code. */
const FILES = {
  'src/node_modules/vue-router.js':
    'export const createRouter = console.log, createWebHistory = console.log;',
  ...pages(
    ['A', 'B', 'Chart', 'Eager', 'Lost', 'views/C'],
    (name) => `export default () => console.log('page ${name}');`,
  ),
};

const main = (rows, base = '') => `import { createRouter, createWebHistory } from 'vue-router';
import Eager from './Eager.js';
window.router = createRouter({ history: createWebHistory(${base}), routes: [
${rows.join(',\n')}
] });\n`;

const row = (path, page) => `{ path: ${path}, component: () => import('./${page}.js') }`;

const ROWS = [row("'/a/:id'", 'A'), row("'/:all(.*)*'", 'Lost'), "{ path: '/', component: Eager }"];

/** Each pattern with the pages that its files hold. */
const pagesIn = ({ manifest, output }) =>
  Object.entries(manifest).map(([pattern, files]) => [
    pattern,
    files.flatMap(({ href }) => output[href.slice(1)].match(/(?<=page )[\w/]+/g) ?? []).join(' '),
  ]);

describe.each(['webpack', 'rspack', 'rollup', 'vite'])('%s', (bundler) => {
  const withPackages = WITH_PACKAGES[bundler] ?? WITH_PACKAGES.webpack;
  const run = (code, options = {}, { files, configure = withPackages } = {}) =>
    build(bundler, { files: { ...FILES, 'src/main.js': code, ...files }, options, configure });

  test('one warning names all that was not read, and its lines end it', async () => {
    const code = `${main([...ROWS, row('window.pathOfB', 'B')], 'window.base')}window.chart = () => import('./Chart.js');`;
    const { warnings } = await run(code);
    expect(warnings).toHaveLength(1);
    const text = warnings[0].replace(/\s*│/g, '\n');
    expect(text).toMatch(/src\/main.js:3: the base `window.base` .*"router.base"/);
    expect(text).toMatch(
      /src\/main.js:7: the path `window.pathOfB`.*\s+"src\/B.js": "\/its\/pattern",/,
    );
    expect(text).toMatch(
      /src\/main.js:9: no route claims import\(".\/Chart.js"\).\s+"src\/Chart.js": /,
    );

    const told = await run(code, {
      router: { base: '/shop' },
      routes: { 'src/B.js': '/shop/b', 'src/Chart.js': false },
    });
    expect(told.warnings).toEqual([]);
    expect(pagesIn(told)).toEqual([
      ['/shop/a/:id', 'A'],
      ['/shop', ''],
      ['/shop/b', 'B'],
      ['/shop/*?', 'Lost'],
      ['*', 'Eager'],
    ]);
  });

  test('"routes" adds to what was read, and false takes an import out', async () => {
    const files = {
      'src/A.js': `${FILES['src/A.js']} window.more = () => [import('./Chart.js'), import('./B.js')];`,
    };
    const routes = { 'src/Chart.js': '/a/:other', 'src/B.js': '/a/new', 'src/Lost.js': false };
    const built = await run(main(ROWS), { router: true, routes }, { files });
    expect(built.warnings).toEqual([]);
    expect(pagesIn(built)).toEqual([
      ['/a/new', 'A B'],
      ['/a/:id', 'A Chart'],
      ['/', ''],
      ['/*?', ''],
      ['*', 'Eager'],
    ]);
  });

  test('with "routes" alone the router is not read, and a key may name an eager page', async () => {
    const built = await run(main(ROWS), { routes: { 'src/Lost.js': '/*', 'src/Eager.js': '/' } });
    expect(built.warnings).toEqual([]);
    expect(pagesIn(built)).toEqual([
      ['/', ''],
      ['/*', 'Lost'],
      ['*', 'Eager'],
    ]);
  });

  test('"router.files" names more tables, and a wrong path there is reported', async () => {
    const files = { 'src/more.js': `window.more = [${row("'/b'", 'B')}];` };
    const built = await run(
      `import './more.js'; ${main(ROWS)}`,
      { router: { files: ['src/more.js', 'src/none.js'] } },
      { files },
    );
    expect(pagesIn(built)).toContainEqual(['/b', 'B']);
    expect(built.warnings).toEqual([
      expect.stringMatching(/src\/none.js: "router.files" names this file/),
    ]);
    expect(built.warnings[0]).not.toContain('more.js');
  });

  test('a router that is itself loaded lazily is part of each route', async () => {
    const built = await run(`import('./app.js');`, {}, { files: { 'src/app.js': main(ROWS) } });
    expect(pagesIn(built)).toEqual([
      ['/a/:id', 'Eager A'],
      ['/', 'Eager'],
      ['/*?', 'Eager Lost'],
      ['*', ''],
    ]);
  });

  test('an app with no router that is known is told what to write', async () => {
    const { warnings } = await run(`window.show = () => import('./A.js');`);
    expect(warnings).toEqual([
      expect.stringMatching(/no React Router[^]*routes: [^]*"src\/A.js": "\/its\/pattern"/),
    ]);
  });

  if (bundler === 'rollup') return;
  test("the config's constants and aliases, JSON, and a template in import() are followed", async () => {
    const code = `import paths from './paths.json'; import { rows } from 'tables';
      const view = (name) => () => import(\`./views/\${name}.js\`);
      ${main(["{ path: paths.c, component: view('C') }", '...rows'], 'process.env.BASE')}`;
    const files = {
      'src/paths.json': '{ "c": "/c" }',
      'src/rows.js': `export const rows = [${row("'/b'", 'B')}];`,
    };
    const configure = (config, { bundler: tools, dir = config.context }) => {
      const defines = { 'process.env.BASE': '"/shop/"' };
      config.resolve = {
        alias: {
          tables: `${dir}/src/rows.js`,
          'vue-router': `${dir}/src/node_modules/vue-router.js`,
        },
      };
      if (tools) config.plugins.push(new tools.DefinePlugin(defines));
      else config.define = defines;
    };
    const built = await run(code, {}, { files, configure });
    expect(built.warnings).toEqual([]);
    expect(pagesIn(built).slice(0, 2)).toEqual([
      ['/shop/c', 'views/C'],
      ['/shop/b', 'B'],
    ]);
  });
});

test.each(['webpack', 'rspack'])(
  '%s: in watch mode each edit that bears on the table shows',
  async (bundler) => {
    const dir = createProject({
      ...FILES,
      'src/main.js': `import { a } from './paths.js'; ${main([row('a', 'A')])}`,
      'src/paths.js': `export const a = '/first';`,
    });
    const edits = [
      ['src/A.js', `export default () => console.log('edited');`, 'edited'],
      ['src/paths.js', `export const a = '/second';`, '/second'],
      [
        'src/Eager.js',
        `window.add = () => window.router.addRoute(${row("'/b'", 'B')}); export default 1;`,
        'addRoute(',
      ],
    ];
    const seen = await isolated(
      async (name, job, edits) => {
        const fs = require('node:fs');
        const { watch } = require('../files/driver');
        const { configFor, toolsFor } = require('./webpack');
        const config = { ...configFor(toolsFor(name), job), mode: 'development' };
        const watcher = watch(toolsFor(name).bundler(config));
        const read = (file) => fs.readFileSync(`${job.dir}/dist/${file}`, 'utf8');
        const keys = () => Object.keys(JSON.parse(read('manifest.json')));
        await watcher.until(() => true);
        const all = [keys()];
        for (const [file, text, mark] of edits) {
          fs.writeFileSync(`${job.dir}/${file}`, text);
          await watcher.until(() =>
            fs.readdirSync(`${job.dir}/dist`).some((one) => read(one).includes(mark)),
          );
          all.push(keys());
        }
        await watcher.close();
        return all;
      },
      bundler,
      { dir, options: {}, configure: WITH_PACKAGES.webpack },
      edits,
    );
    expect(seen).toEqual([
      ['/first', '*'],
      ['/first', '*'],
      ['/second', '*'],
      ['/second', '/b', '*'],
    ]);
  },
);

test.each(['rollup', 'vite'])(
  '%s: in watch mode an edit of the table changes the manifest',
  async (bundler) => {
    const dir = createProject({ ...FILES, 'src/main.js': main([row("'/first'", 'A')]) });
    const seen = await isolated(
      async (name, job, edited) => {
        const fs = require('node:fs');
        const cwd = process.cwd();
        process.chdir(job.dir);
        const config = require(`./${name}`).configFor(job);
        const watcher =
          name === 'rollup'
            ? require('rollup').watch(config)
            : await (
                await import('vite')
              ).build({ ...config, logLevel: 'silent', build: { ...config.build, watch: {} } });
        const all = [];
        // A watcher may start to listen only some time after its first build.
        const editor = setInterval(
          () => all.length === 1 && fs.writeFileSync('src/main.js', edited),
          1000,
        );
        await new Promise((resolve, reject) =>
          watcher.on('event', ({ code, error }) => {
            if (error) reject(error);
            if (code !== 'END') return;
            const [key] = Object.keys(JSON.parse(fs.readFileSync('dist/rmanifest.json', 'utf8')));
            if (all.at(-1) !== key && all.push(key) === 2) resolve();
          }),
        );
        clearInterval(editor);
        await watcher.close();
        process.chdir(cwd);
        return all;
      },
      bundler,
      { dir, options: {}, configure: WITH_PACKAGES.rollup },
      main([row("'/second'", 'A')]),
    );
    expect(seen).toEqual(['/first', '/second']);
  },
);
