// The ways in which Vite and its plugins make a page request a file by another URL or mode.
const { entry, image, imagePage, layout, page, PLAIN, STYLED } = require('../../support/app');

const only = ['vite'];

/** Every kind of URL that Vite writes: in the page, before an import(), in a script and in CSS. */
const EVERY_URL = {
  only,
  files: {
    ...STYLED.files,
    'src/main.js': entry({ '/a': './a.js', '/b': './b.js', '/c': './outer.js' }, './main.css'),
    'src/outer.js': layout({ '/c': './c.js' }),
    'src/a.css': `${STYLED.files['src/a.css']} .a::after { content: url(/images/public.svg) }`,
    'src/b.js': imagePage('url', "import url from './b.svg?size=2'; import './shared.js';"),
    'src/c.js': imagePage('url', "import url from '/logo.svg';"),
    'src/b.svg': image('b'),
    'public/logo.svg': image('logo'),
    'public/images/public.svg': image('public'),
  },
  routes: { ...STYLED.routes, 'src/c.js': '/c' },
};

const fileNamed = (manifest, pattern, name) =>
  manifest[pattern].find(({ href }) => href.includes(name));

module.exports = {
  'renderBuiltUrl adds a query': {
    ...EVERY_URL,
    vite(config, { name: version }) {
      const renderBuiltUrl = (name, { hostType }) => {
        // Before version 8, Vite's own loader takes a lazy stylesheet with a query for a script.
        if (version !== 'vite' && hostType === 'js' && name.endsWith('.css')) return undefined;
        return `/${name}${name.includes('?') ? '&' : '?'}v=7`;
      };
      config.experimental = { renderBuiltUrl };
    },
  },

  'renderBuiltUrl moves all but what scripts name, and stylesheets find their files beside them': {
    ...EVERY_URL,
    cdn: true,
    vite(config, { data }) {
      const renderBuiltUrl = (name, { hostType, type }) => {
        if (hostType === 'html') return `${data.cdn}/${name}`;
        return hostType === 'css' && type === 'asset' ? { relative: true } : undefined;
      };
      config.experimental = { renderBuiltUrl };
    },
  },

  'renderBuiltUrl moves public files, and gives relative text for others': {
    ...EVERY_URL,
    cdn: true,
    vite(config, { data }) {
      const renderBuiltUrl = (name, { hostType, type }) => {
        if (type === 'public') return `${data.cdn}/${name}`;
        return hostType === 'css' ? `../${name}` : { relative: false };
      };
      config.experimental = { renderBuiltUrl };
    },
  },

  'renderBuiltUrl gives images URLs that do not hold their names': {
    ...EVERY_URL,
    vite(config) {
      const renderBuiltUrl = (name, { hostType }) => {
        // Vite never asks this.
        if (hostType === 'css' && name.endsWith('.js')) throw new Error(`Unknown: ${name}`);
        return name.endsWith('.svg') ? `/image/${Buffer.from(name).toString('hex')}` : undefined;
      };
      config.experimental = { renderBuiltUrl };
    },
    site: {
      rewrite: (path) => path.replace(/^\/image\/(\w+)/, (_, hex) => `/${Buffer.from(hex, 'hex')}`),
    },
  },

  'public files that scripts name': {
    only,
    files: {
      ...PLAIN.files,
      'src/main.js': entry({ '/a': './a.js', '/b': './b.js', '/c': './c.js' }),
      'src/a.js': imagePage('url', "import url from '/logo.svg'; import unused from '/other.svg';"),
      'src/b.js': imagePage("new URL('/images/new logo.svg', import.meta.url)"),
      'src/c.js': imagePage('url', "import url from '/other-logo.svg?v=2';"),
      ...Object.fromEntries(
        ['logo', 'other', 'other-logo', 'images/new logo'].map((n) => [
          `public/${n}.svg`,
          image(n),
        ]),
      ),
    },
    routes: { ...PLAIN.routes, 'src/c.js': '/c' },
  },

  "a plugin that changes the URLs and attributes of a page's tags, and adds a script": {
    ...STYLED,
    only,
    vite(config) {
      config.plugins.push({
        name: 'tags',
        generateBundle() {
          this.emitFile({ type: 'asset', fileName: 'early.js', source: 'window.early = 1' });
        },
        transformIndexHtml: (html) =>
          html
            .replace(/ crossorigin href="(.*?)"/, ' href="$1?v=1"')
            .replace('<head>', '<head><script src="/early.js"></script>'),
      });
    },
    check({ manifest }) {
      expect(manifest['*'][0]).toEqual({ type: 'script', href: '/early.js' });
      expect(fileNamed(manifest, '*', '.css')).not.toHaveProperty('crossorigin');
    },
  },

  'a page with an import map': {
    only,
    files: {
      ...PLAIN.files,
      'index.html': `<!doctype html><script type="importmap">{}</script>
        <script type="module" src="/src/main.js"></script><body>`,
    },
    routes: PLAIN.routes,
    check({ manifest }) {
      for (const file of Object.values(manifest).flat()) expect(file.importMap).toBe(true);
    },
  },

  'a script and a stylesheet that new URL() names': {
    only,
    files: {
      ...PLAIN.files,
      'src/a.js': `export default () => Promise.all(
        [new URL('./dark.css', import.meta.url), new URL('./tool.js', import.meta.url)].map((url) =>
          fetch(url).then((response) => response.text())));`,
      'src/dark.css': 'body { color: white }',
      'src/tool.js': 'window.tool = 1;',
    },
    routes: PLAIN.routes,
    check: ({ manifest }) =>
      expect(manifest['/a'].filter(({ type }) => /script|style/.test(type))).toHaveLength(1),
  },

  'stylesheets of which a script has the URL or the text': {
    only,
    files: {
      ...PLAIN.files,
      'src/a.js': `import url from './dark.css?url';
        export default () => new Promise((onload) => document.head.append(
          Object.assign(document.createElement('link'), { rel: 'stylesheet', href: url, onload })));`,
      'src/b.js': `import css from './mask.css?inline';
        document.head.appendChild(document.createElement('style')).textContent = css;\n${page('b')}`,
      'src/dark.css': 'body { background: url(./dark.svg) }',
      'src/mask.css': '.b { mask-image: url(./mask.svg) }',
      'src/dark.svg': image('dark'),
      'src/mask.svg': image('mask'),
    },
    routes: PLAIN.routes,
    check({ manifest }) {
      expect(fileNamed(manifest, '/a', '.css')).toMatchObject({ type: 'file', preload: false });
      expect(fileNamed(manifest, '/a', '.svg')).toMatchObject({ preload: false });
      expect(fileNamed(manifest, '/b', '.svg')).toMatchObject({ preload: false });
    },
  },
};
