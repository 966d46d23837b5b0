// Apps that a careless hint would stop, change or make heavier.
const { entry, font, image, library, page, PLAIN } = require('../../support/app');

const only = ['webpack', 'vite'];
const { routes } = PLAIN;

/** The names, less folder and hash, of the fonts and images of `/a` that get a hint. */
const hintedIn = ({ manifest }) =>
  manifest['/a']
    .filter(({ type, preload }) => /^(font|image)$/.test(type) && preload !== false)
    .map(({ href }) => href.replace(/.*\/|[.-][\w-]{8}(?=\.\w+$)/g, ''))
    .sort();

/** An app whose page `/a` has this stylesheet. */
const styled = (css, files) => ({
  only,
  routes,
  visits: ['/a'],
  files: { ...PLAIN.files, 'src/a.js': page('a', './a.css'), 'src/a.css': css, ...files },
});

const images = (...names) => Object.fromEntries(names.map((n) => [`src/${n}.svg`, image(n)]));

/** A page that adds some HTML, in which `${url}` is the URL of a file. */
const pageWith = (file, html) => `import url from '${file}';
export default () => document.body.insertAdjacentHTML('beforeend', \`${html}\`);`;

/** Rollup has no assets of its own, so a plugin gives the URL of each imported SVG. */
function rollup({ plugins }) {
  plugins.unshift({
    name: 'svg',
    load(id) {
      if (!id.endsWith('.svg')) return null;
      const [name, source] = [
        require('node:path').basename(id),
        require('node:fs').readFileSync(id),
      ];
      return `export default import.meta.ROLLUP_FILE_URL_${this.emitFile({ type: 'asset', name, source })};`;
    },
  });
}

/** Files on a CDN that sends CORS headers only to a request with an Origin. */
const ON_S3 = {
  cdn: true,
  site: { corsOnRequest: true },
  vite: (config, { data }) => void (config.base = `${data.cdn}/`),
  webpack: (config, { data }) => void (config.output.publicPath = `${data.cdn}/`),
};

const MAP = '<script type="importmap">{"imports":{"kit":"data:text/javascript,"}}</script>';

module.exports = {
  'a page whose bare import needs an import map': {
    routes,
    visits: ['/a'],
    files: {
      ...PLAIN.files,
      'src/a.js': page('a', 'kit', './shared.js'),
      'index.html': `<!doctype html><head>${MAP}<script type="module" src="/src/main.js"></script></head><body>`,
      'page.html': `<!doctype html><head>${MAP}</head><body></body>`,
    },
    vite: (config) => void (config.build.rolldownOptions.external = ['kit']),
    rollup(config, { dir }) {
      config.external = ['kit'];
      config.plugins[0] = {
        name: 'page',
        generateBundle(_, bundle) {
          const { fileName } = Object.values(bundle).find(({ isEntry }) => isEntry);
          const template = require('node:fs').readFileSync(`${dir}/index.html`, 'utf8');
          const source = template.replace('src/main.js', fileName);
          this.emitFile({ type: 'asset', fileName: 'index.html', source });
        },
      };
    },
    webpack(config, { Html, name }) {
      if (name !== 'rspack') config.experiments.outputModule = true;
      Object.assign(config.output, { module: true, chunkFormat: 'module', chunkLoading: 'import' });
      Object.assign(config, { externalsType: 'module', externals: ['kit'] });
      config.plugins[1] = new Html({ scriptLoading: 'module', template: 'page.html' });
    },
  },

  'a lazy page that needs what the app sets up first': {
    routes,
    visits: ['/a'],
    files: {
      ...PLAIN.files,
      'src/main.js': entry({
        '/a': `new Promise((done) => setTimeout(done, 30))
          .then(() => ((window.config = { name: 'a' }), import('./a.js')))`,
        '/b': './b.js',
      }),
      'src/a.js': `document.title = window.config.name;${page('a')}`,
    },
  },

  'a merged manifest': {
    routes,
    visits: ['/a'],
    options: { merge: true },
    files: {
      ...PLAIN.files,
      'src/main.js': `import './first.js';${entry({ '/a': './a.js', '/b': './b.js' })}`,
      'src/first.js': library('first'),
    },
  },

  'a stylesheet of which the code has only the URL': {
    only,
    routes,
    visits: ['/a'],
    files: {
      ...PLAIN.files,
      'src/a.js': `window.dark = new URL('./dark.css', import.meta.url);${page('a')}`,
      'src/dark.css': 'body { color: white }',
    },
    webpack: ({ module }) => void (module.rules[0].dependency = { not: ['url'] }),
    unfetched: /dark/,
    check: ({ manifest }) => expect(manifest['/a'].map(({ type }) => type)).not.toContain('style'),
  },

  'images that CSS requests in other ways than a background, on a CDN': {
    ...styled(
      `body { background: url(./paper.svg); --icon: url(./icon.svg); mask-image: var(--icon) }
      .a { mask-image: url(./mask.svg); float: left; shape-outside: url(./shape.svg) }`,
      images('paper', 'icon', 'mask', 'shape'),
    ),
    ...ON_S3,
    check: (built) => expect(hintedIn(built)).toEqual(['paper.svg']),
  },

  'a mask that the preload option asks for, on a CDN': {
    ...styled(
      '.a { background: url(./paper.svg); mask: url(./mask.svg) }',
      images('paper', 'mask'),
    ),
    ...ON_S3,
    options: { preload: /mask/ },
    // A limit that docs/hints.md states.
    firefox: false,
    check: (built) => expect(hintedIn(built)).toEqual(['mask.svg']),
  },

  'images for other screens, and one with a fragment': {
    ...styled(
      `.a { background: image-set("./one.svg" 1x, "./wide-gamut.svg" 3x) }
      body { background: url(./part.svg#part) }
      @media print { body { background: url(./print.svg) } }`,
      images('one', 'wide-gamut', 'part', 'print'),
    ),
    unfetched: /wide-gamut|print/,
  },

  'an SVG sprite, and a mask that a script sets': {
    rollup,
    routes,
    visits: ['/a', '/b'],
    compare: ['/a', '/b'],
    files: {
      ...PLAIN.files,
      ...images('mask'),
      'src/a.js': pageWith('./icons.svg', '<svg><use href="${url}#box"/></svg>'),
      'src/b.js': pageWith('./mask.svg', '<p style="mask-image: url(${url})">b</p>'),
      'src/icons.svg':
        '<svg xmlns="http://www.w3.org/2000/svg"><symbol id="box"><rect width="9" height="9"/></symbol></svg>',
    },
  },

  'a mask whose URL is in a chunk that pages share': {
    rollup,
    routes,
    visits: ['/b'],
    files: {
      ...PLAIN.files,
      ...images('mask'),
      'src/a.js': pageWith('./mask.svg', '<img src="${url}">'),
      'src/b.js': pageWith('./mask.svg', '<p style="mask-image: url(${url})">b</p>'),
    },
  },

  'images that a page fetches or embeds as a document': {
    only,
    routes,
    visits: ['/a', '/b'],
    compare: ['/a', '/b'],
    files: {
      ...PLAIN.files,
      ...images('inlined', 'embedded'),
      'src/a.js': `import url from './inlined.svg';
        export default async () => (document.title = await (await fetch(url)).text());`,
      'src/b.js': pageWith('./embedded.svg', '<iframe src="${url}"></iframe>'),
    },
    check: ({ manifest }) =>
      expect(manifest['/b'].find(({ type }) => type === 'image').preload).toBe(false),
  },

  'a page that names many images and shows one': {
    rollup,
    routes,
    visits: ['/a'],
    files: {
      ...PLAIN.files,
      ...images('shown', 'x1', 'x2', 'x3', 'x4'),
      'src/a.js':
        [1, 2, 3, 4].map((n) => `import x${n} from './x${n}.svg'; window.x${n} = x${n};`).join('') +
        pageWith('./shown.svg', '<img src="${url}">'),
    },
    unfetched: /\/x\d/,
  },

  'a font in seven subsets and two formats': {
    ...styled('@import "@fontsource/inter/400.css"; .a { font-family: Inter }'),
    unfetched: /inter-(?!latin-400.*woff2$)/,
    check: (built) => expect(hintedIn(built)).toEqual(['inter-latin-400-normal.woff2']),
  },

  'a family in many weights': {
    ...styled(
      [400, 500, 700].map((weight) => `@import "@fontsource/inter/latin-${weight}.css";`).join('') +
        '.a { font-family: Inter }',
    ),
    unfetched: /inter-(?!latin-400.*woff2$)/,
    check: (built) => expect(hintedIn(built)).toEqual(['inter-latin-400-normal.woff2']),
  },

  'unrelated fonts whose names are only hashes': {
    ...styled(
      `@font-face { font-family: Text; src: url(./text.woff2) format("woff2") }
      @font-face { font-family: Icons; src: url(./icons.woff) format("woff") }
      .a { font-family: Text } .a::after { content: "b"; font-family: Icons }`,
      { 'src/text.woff2': font(), 'src/icons.woff': font('woff') },
    ),
    webpack: ({ output }) => void (output.assetModuleFilename = '[contenthash][ext]'),
    vite({ build }) {
      Object.assign(build.rolldownOptions.output, {
        assetFileNames: '[hash][extname]',
        hashCharacters: 'hex',
      });
    },
    check({ manifest }) {
      const { links } = require('route-manifest-plugin/server')
        .createAssets({ manifest })
        .for('/a');
      expect(links.filter((link) => link.includes('as=font'))).toHaveLength(2);
    },
  },

  'a stylesheet with escaped quotes in a selector': styled(
    `.x-\\[\\'\\'\\]{order:1}.a{background:url(./hero.svg)}.b{font-family:'A B'}`,
    images('hero'),
  ),
};
