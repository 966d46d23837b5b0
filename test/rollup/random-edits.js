// "One name, one content": over random edits of an app and its options, a hashed name never stands
// for two contents. RUNS=20 tries more.
const fc = require('fast-check');
const { entry, font, image, imagePage, library, page } = require('../support/app');
const { build } = require('../support/build');
const { createProject, writeFiles } = require('../support/project');

/** Each edit sets one of these to 1 or 2. */
const OF_SCRIPTS = ['page', 'shared', 'dialog', 'otherPage', 'link', 'pattern', 'option'];
const OF_ASSETS = ['css', 'dialogCss', 'otherCss', 'image', 'dialogImage', 'publicImage', 'font'];
const PARTS = { rollup: OF_SCRIPTS, vite: [...OF_SCRIPTS, ...OF_ASSETS, 'order', 'importMap'] };

/** An edited one is too heavy for a hint. */
const imageOf = (name, version = 0) => image(name + 'x'.repeat(version * 60_000));

function filesOf(state, hasAssets) {
  const css = (...names) => (hasAssets ? names.map((name) => `./${name}.css`) : []);
  const styles = css('a', 'extra');
  const map = state.importMap ? '<script type="importmap">{}</script>' : '';
  const scripts = {
    'src/main.js': entry({ '/a': './a.js', '/b': './b.js' }),
    'src/admin.js': entry({ '/c': './c.js' }),
    'src/a.js': `${page(`a${state.page}`, './shared.js', ...(state.order ? styles.reverse() : styles))}
      window.open = () => import('./dialog.js');`,
    'src/b.js': hasAssets ? imagePage('url', "import url from '/public.svg';") : page('b'),
    'src/c.js': page(`c${state.otherPage}`, ...css('c'), ...(state.link ? ['./shared.js'] : [])),
    'src/dialog.js': page(`dialog${state.dialog}`, ...css('dialog')),
    'src/shared.js': library(`shared${state.shared}`),
  };
  if (!hasAssets) return scripts;
  const range = ['U+0-FF', 'U+400-4FF', 'U+370-3FF'][state.font ?? 0];
  return {
    ...scripts,
    'index.html': `<!doctype html>${map}<script type="module" src="/src/main.js"></script>`,
    'src/a.css': `.a { ${['background', 'mask-image', '-webkit-mask'][state.css ?? 0]}: url(./a.svg) }`,
    'src/extra.css': `@font-face { font-family: A; src: url(./a.woff2); unicode-range: ${range} }`,
    'src/c.css': `.c { top: ${state.otherCss ?? 0}px }`,
    'src/dialog.css': `.dialog { top: ${state.dialogCss ?? 0}px; background: url(./dialog.svg) }`,
    'src/a.svg': imageOf('a', state.image),
    'src/dialog.svg': imageOf('dialog', state.dialogImage),
    'src/a.woff2': font(),
    'public/public.svg': imageOf('public', state.publicImage),
  };
}

const optionsOf = ({ pattern = 0, option = 0 }) => ({
  routes: { './a.js': '/a', './b.js': `/b${pattern}`, './c.js': '/c' },
  ...[{}, { headers: true }, { preload: false }][option],
});

function configure(config, { data: { assetFileNames, ...rest } }) {
  Object.assign(config.build ?? {}, rest);
  if (assetFileNames) config.build.rolldownOptions.output.assetFileNames = assetFileNames;
}

/** `data` goes into Vite's `build` options. */
async function expectOneContentPerName(bundler, data = {}) {
  const parts = PARTS[bundler.replace(/-.*/, '')];
  // Each run edits every part once, in some order.
  const edits = fc.tuple(
    fc.shuffledSubarray(parts, { minLength: parts.length }),
    fc.infiniteStream(fc.constantFrom(1, 2)),
  );
  const holds = fc.asyncProperty(edits, async ([order, versions]) => {
    // Vite's hashes depend on the project's path, so all builds share one.
    const [dir, state, seen] = [createProject(), {}, new Map()];
    for (const part of [undefined, ...order]) {
      if (part) state[part] = versions.next().value;
      writeFiles(dir, filesOf(state, bundler !== 'rollup'));
      const entries = { main: './src/main.js', admin: './src/admin.js' };
      const job = { dir, entries, options: optionsOf(state), configure, data };
      const { output } = await build(bundler, job);
      const scripts = Object.keys(output).filter((name) => name.endsWith('.js'));
      expect(scripts.filter((name) => output[name].includes('__rmanifest=JSON'))).toHaveLength(2);
      const reused = scripts.filter((name) => (seen.get(name) ?? output[name]) !== output[name]);
      expect({ part, reused }).toEqual({ part, reused: [] });
      for (const name of scripts) seen.set(name, output[name]);
    }
  });
  await fc.assert(holds, { seed: 5, numRuns: Number(process.env.RUNS ?? 1), endOnFailure: true });
}

const VITE_SETTINGS = [
  ['by default', {}],
  ['with one stylesheet', { cssCodeSplit: false }],
  ['with unhashed assets', { assetFileNames: '[name][extname]' }],
];

module.exports = { expectOneContentPerName, VITE_SETTINGS };
