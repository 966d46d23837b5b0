// What Rollup and Vite do in ways of their own.
const {
  entry,
  font,
  image,
  imagePage,
  layout,
  library,
  page,
  PLAIN,
  STYLED,
} = require('../../support/app');

const both = ['rollup', 'vite'];

const scriptsIn = (files) => files.filter(({ type }) => type === 'script');

module.exports = {
  'imports of imports, each in its own chunk': {
    files: {
      'src/main.js': entry({ '/a': './a.js', '/b': './b.js', '/c': './c.js' }),
      'src/a.js': page('a', './outer.js'),
      'src/b.js': page('b', './outer.js'),
      'src/c.js': page('c', './inner.js'),
      'src/outer.js': library('outer', './inner.js'),
      'src/inner.js': library('inner'),
    },
    routes: { './a.js': '/a', './b.js': '/b', './c.js': '/c' },
    check: ({ manifest }) => expect(manifest['/a']).toHaveLength(3),
  },

  'a page that another page imports, and one that only re-exports': {
    files: {
      'src/main.js': entry({ '/a': './a.js', '/b': './b.js', '/c': './c.js' }),
      'src/a.js': `${page('a')}export { part } from './part.js';`,
      'src/b.js': `import { part, other } from './part.js';\n${page('b', './a.js')}part(other);`,
      'src/c.js': "export { default } from './a.js';",
      'src/part.js': 'export const part = (x) => (window.part = x), other = () => window.other;',
    },
    routes: { './a.js': '/a', './b.js': '/b', './c.js': '/c' },
    warns: /dynamically imported/,
  },

  'an import that is shaken out': {
    files: {
      'src/main.js': entry({ '/deep': './outer.js' }, './unused.js'),
      'src/unused.js': "export const never = () => import('./a.js');",
      'src/outer.js': layout({ '/deep/a': './a.js' }),
      'src/a.js': page('a'),
    },
    routes: { 'src/a.js': '/deep/a' },
    only: both,
  },

  'an app that starts in a chunk which its entry imports': {
    files: {
      ...PLAIN.files,
      'src/main.js': library('main', './app.js'),
      'src/app.js': PLAIN.files['src/main.js'],
    },
    routes: PLAIN.routes,
    only: both,
    rollup: (config) => void (config.output.manualChunks = { app: ['src/app.js'] }),
    vite(config) {
      config.build.rolldownOptions.output.codeSplitting = {
        groups: [{ name: 'app', test: /app\.js/ }],
      };
    },
    check: ({ manifest }) => expect(manifest['*'].length).toBeGreaterThan(1),
  },

  'a publicPath option': {
    ...PLAIN,
    only: ['rollup'],
    options: { publicPath: '/static/' },
    site: { mount: '/static/' },
  },

  preserveModules: {
    ...PLAIN,
    only: ['rollup'],
    rollup(config) {
      config.preserveEntrySignatures = 'strict';
      Object.assign(config.output, { preserveModules: true, preserveModulesRoot: 'src' });
    },
  },

  'a single classic script': {
    ...PLAIN,
    only: ['rollup'],
    rollup: (config) =>
      void Object.assign(config.output, { format: 'iife', inlineDynamicImports: true }),
    check: ({ manifest }) =>
      expect(manifest['*']).toEqual([{ type: 'script', href: expect.any(String) }]),
  },

  'an image and a worker that a Rollup plugin emits': {
    only: ['rollup'],
    files: {
      ...PLAIN.files,
      'src/a.js': imagePage('url', "import url from 'asset:a.svg';"),
      'src/b.js': `import url from 'chunk:src/worker.js';
        export default () => new Promise((done) => {
          new Worker(url, { type: 'module' }).onmessage = done;
        });`,
      'src/worker.js': 'postMessage(1);',
    },
    routes: PLAIN.routes,
    rollup(config) {
      config.plugins.unshift({
        name: 'emit',
        resolveId: (id) => (/^(asset|chunk):/.test(id) ? id : null),
        load(id) {
          const [type, name] = id.split(':');
          if (!name) return null;
          const source = '<svg xmlns="http://www.w3.org/2000/svg"/>';
          const file = this.emitFile(
            type === 'asset' ? { type, name, source } : { type, id: name },
          );
          return `export default import.meta.ROLLUP_FILE_URL_${file};`;
        },
      });
    },
    check: ({ manifest }) => expect(manifest['/b'].at(-1).type).toBe('worker'),
  },

  'a base': {
    ...STYLED,
    only: ['vite'],
    vite: (config) => void (config.base = '/static/'),
    site: { mount: '/static/' },
  },

  'one stylesheet for all pages': {
    ...STYLED,
    only: ['vite'],
    vite: (config) => void (config.build.cssCodeSplit = false),
  },

  'a chunk that is only CSS': {
    only: ['webpack', 'vite'],
    files: {
      ...STYLED.files,
      'src/a.js': page('a', './a.css'),
      'src/b.js': page('a', './a.css', './b.css'),
      'src/b.css': '.a { color: red }',
    },
    routes: STYLED.routes,
    check: ({ manifest }) => expect(scriptsIn(manifest['/b'])).toHaveLength(1),
  },

  'CSS that names public files, and files with a query': {
    only: ['vite'],
    files: {
      ...STYLED.files,
      'src/a.css': `@font-face { font-family: A; src: url(./a.woff2?v=4#a) }
        .a { font-family: A; background: url(/images/public.svg) }`,
      'src/b.js': imagePage('url', "import url from './a.svg?v=2';"),
      'src/a.woff2': font(),
      'public/images/public.svg': image('public'),
    },
    routes: STYLED.routes,
  },

  'two pages that start one app': {
    only: ['vite'],
    ...STYLED,
    entries: { main: './src/main.js', other: './src/main.js' },
  },

  'a page with no script, and an icon that only the HTML names': {
    only: ['vite'],
    files: {
      ...PLAIN.files,
      'index.html': `<!doctype html><meta property="og:image" content="/src/card.svg">
        <script type="module" src="/src/main.js"></script><body>`,
      'about.html': '<!doctype html><p>About',
      'src/card.svg': image('card'),
    },
    entries: { main: 'index.html', about: 'about.html' },
    routes: PLAIN.routes,
    check: ({ output }) => expect(output['about.html']).not.toContain('<script'),
  },

  'a worker with an asset and a lazy chunk of its own': {
    only: ['vite'],
    files: {
      ...PLAIN.files,
      'src/a.js': `import Work from './worker.js?worker';
        export default () => new Promise((done) => (new Work().onmessage = done));`,
      'src/worker.js': `import url from './a.svg';
        onmessage = () => import('./later.js');
        fetch(url).then((response) => response.text()).then(postMessage);`,
      'src/later.js': library('later'),
      'src/a.svg': image('a'),
    },
    routes: PLAIN.routes,
    vite: (config) => void (config.worker = { format: 'es' }),
  },

  'import.meta.glob': {
    only: ['vite'],
    files: {
      ...PLAIN.files,
      'src/main.js': entry({
        '/a': "import.meta.glob('./[ab].js')['./a.js']()",
        '/b': "import.meta.glob('./[ab].js')['./b.js']()",
      }),
    },
    routes: { './a.js': '/a', 'src/b.js': '/b' },
  },

  'an import map for chunks': {
    ...STYLED,
    only: ['vite'],
    vite: (config) => void (config.build.chunkImportMap = true),
    ...Object.fromEntries(['vite-5', 'vite-6', 'vite-7'].map((name) => [name, false])),
    check: ({ manifest }) => expect(scriptsIn(manifest['/a'])[0].importMap).toBe(true),
  },

  'no module preloading': {
    ...STYLED,
    only: ['vite'],
    vite: (config) => void (config.build.modulePreload = false),
  },
};
