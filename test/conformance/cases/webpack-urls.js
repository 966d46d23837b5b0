// Settings by which a webpack or Rspack page, or the runtime, asks for a file in its own way.
const {
  entry,
  font,
  image,
  imagePage,
  library,
  page,
  PLAIN,
  STYLED,
} = require('../../support/app');

const only = ['webpack'];
const visits = ['/a'];

/** The entry, a lazy page and their stylesheets each name an image. */
const WITH_IMAGES = {
  only,
  visits,
  routes: STYLED.routes,
  files: {
    ...STYLED.files,
    'src/main.js': entry({ '/a': './a.js', '/b': './b.js' }, './main.css', './logo.js'),
    'src/logo.js': "import url from './logo.svg'; new Image().src = url;",
    'src/a.js': `import './photo.js';${STYLED.files['src/a.js']}`,
    'src/photo.js': "import url from './photo.svg'; new Image().src = url;",
    'src/logo.svg': image('logo'),
    'src/photo.svg': image('photo'),
  },
};

const preloading = (name) =>
  `window.${name} = () => import(/* webpackPreload: true */ './${name}.js');\n`;

module.exports = {
  'a page that adds the hash of the build to its URLs': {
    ...STYLED,
    only,
    visits,
    webpack: (config, { Html }) => void (config.plugins[1] = new Html({ hash: true })),
  },

  'a page that loads classic scripts as modules': {
    ...PLAIN,
    only,
    visits,
    webpack: (config, { Html }) => void (config.plugins[1] = new Html({ scriptLoading: 'module' })),
    check({ manifest }) {
      expect(manifest['*'].map(({ module }) => module)).toEqual([true]);
      expect(manifest['/a'].map(({ module }) => module)).toEqual([undefined, undefined]);
    },
  },

  'a runtime that loads classic scripts as modules': {
    ...PLAIN,
    only,
    visits,
    webpack: (config) => void (config.output.scriptType = 'module'),
    check({ manifest }) {
      expect(manifest['*'].map(({ module }) => module)).toEqual([undefined]);
      expect(manifest['/a'].map(({ module }) => module)).toEqual([true, true]);
    },
  },

  'attributes on the links to lazy stylesheets': {
    ...STYLED,
    only,
    visits,
    webpack(config, { Extract }) {
      config.plugins[0] = new Extract({ attributes: { crossorigin: 'anonymous' } });
    },
    check({ manifest }) {
      expect(manifest['/a'].find(({ type }) => type === 'style').crossorigin).toBe('anonymous');
    },
  },

  "a page's own publicPath": {
    ...WITH_IMAGES,
    cdn: true,
    webpack(config, { Html, data }) {
      config.plugins[1] = new Html({ publicPath: `${data.cdn}/` });
    },
  },

  "a page's own publicPath, which the runtime follows": {
    ...WITH_IMAGES,
    site: { mount: '/static/' },
    // As under any `auto`, the runtime would add a second tag for a file.
    tags: { hints: true },
    webpack(config, { Html }) {
      config.output.publicPath = 'auto';
      config.plugins[1] = new Html({ publicPath: '/static/' });
    },
  },

  "an entry's own publicPath": {
    ...WITH_IMAGES,
    cdn: true,
    webpack(config, { data }) {
      config.entry.main = { import: './src/main.js', publicPath: `${data.cdn}/` };
    },
  },

  "the CSS loader's own publicPath": {
    ...WITH_IMAGES,
    cdn: true,
    webpack({ module }, { Extract, data }) {
      module.rules[0].use[0] = { loader: Extract.loader, options: { publicPath: `${data.cdn}/` } };
    },
  },

  'a publicPath for workers': {
    only,
    visits,
    'webpack-oldest': false,
    routes: PLAIN.routes,
    files: {
      ...PLAIN.files,
      'src/a.js': `export default () => new Promise((done) => {
        new Worker(new URL('./worker.js', import.meta.url)).onmessage = done;
      });`,
      'src/worker.js': 'postMessage(1);',
    },
    cdn: true,
    webpack({ output }, { data }) {
      Object.assign(output, { publicPath: `${data.cdn}/`, workerPublicPath: '/' });
    },
  },

  'webpackPreload in an entry, and in a chunk that is itself preloaded': {
    only,
    // It does not preload an extracted stylesheet, which the manifest lists all the same.
    'rspack-oldest': false,
    routes: PLAIN.routes,
    files: {
      ...PLAIN.files,
      'src/main.js': PLAIN.files['src/main.js'] + preloading('help'),
      'src/a.js': page('a') + preloading('chart'),
      'src/chart.js':
        imagePage('url', "import url from './axis.svg'; import './chart.css';") +
        preloading('legend'),
      'src/axis.svg': image('axis'),
      'src/chart.css': '.a { color: red }',
      'src/legend.js': library('legend'),
      'src/help.js': library('help'),
    },
  },

  'stylesheets on a CDN that name files by a path from the root': {
    ...WITH_IMAGES,
    cdn: true,
    webpack({ module, output }, { Extract, data }) {
      output.publicPath = `${data.cdn}/`;
      module.rules[0].use[0] = { loader: Extract.loader, options: { publicPath: '/' } };
    },
  },

  'a font in two formats, in CSS that is inside a script': {
    only,
    visits,
    routes: PLAIN.routes,
    files: {
      ...PLAIN.files,
      'src/a.js': page('a', './a.css'),
      'src/a.css': `@font-face { font-family: A; src: url(./new.woff2) format("woff2"), url(./old.woff) }
        .a { font-family: A }`,
      'src/new.woff2': font(),
      'src/old.woff': font('woff'),
    },
    webpack: (config) => void (config.module.rules[0].use[0] = 'style-loader'),
    unfetched: /old/,
  },
};
