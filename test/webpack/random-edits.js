// "One name, one content": over random edits of an app, its page and its options, a hashed name
// never stands for two contents. RUNS=20 tries more.
const fs = require('node:fs');
const fc = require('fast-check');
const { entry, font, image, library, page } = require('../support/app');
const { build } = require('../support/build');
const { createProject, writeFiles } = require('../support/project');

/** Each edit sets one of these to 1 or 2. */
const PARTS = [
  ...['page', 'dialog', 'otherPage', 'link', 'css', 'image', 'dialogImage', 'font'],
  ...['pattern', 'option', 'tags'],
];

function filesOf(state) {
  const { css = 0, font: range = 0 } = state;
  // An edited one is too heavy for a hint.
  const imageOf = (name, version = 0) => image(name + 'x'.repeat(version * 60_000));
  return {
    'src/main.js': entry({ '/a': './a.js', '/b': './b.js' }, './licensed.js'),
    'src/admin.js': entry({ '/c': './c.js' }),
    'src/licensed.js': `/*! @license MIT */${library('licensed')}`,
    'src/a.js': `${page(`a${state.page}`, './shared.js', './a.css')}
      window.open = () => import('./dialog.js');`,
    'src/b.js': page('b'),
    'src/c.js': page(`c${state.otherPage}`, ...(state.link ? ['./shared.js'] : [])),
    'src/dialog.js': page(`dialog${state.dialog}`, './dialog.css'),
    'src/shared.js': library('shared'),
    'src/a.css': `.a { ${['background', 'mask-image', 'cursor'][css]}: url(./a.svg) }
      @font-face { font-family: A; src: url(./a.woff2); unicode-range: U+${range * 4}?? }`,
    'src/dialog.css': '.dialog { background: url(./dialog.svg) }',
    'src/a.svg': imageOf('a', state.image),
    'src/dialog.svg': imageOf('dialog', state.dialogImage),
    'src/a.woff2': font(),
  };
}

const optionsOf = ({ pattern = 0, option = 0 }) => ({
  routes: { './a.js': '/a', './b.js': `/b${pattern}`, './c.js': '/c' },
  ...[{}, { headers: true }, { preload: false }][option],
});

const NAMINGS = {
  '[contenthash]': {},
  '[contenthash], minimized': { optimization: { minimize: true } },
  '[contenthash] without realContentHash': { optimization: { realContentHash: false } },
  '[contenthash] with one runtime': { optimization: { runtimeChunk: 'single' } },
  '[chunkhash]': { output: { filename: '[name].[chunkhash:8].js' } },
  '[fullhash]': { output: { filename: '[name].[fullhash:8].js' } },
};

function configure(config, { Html, data: { naming, tags = 0 } }) {
  for (const [key, settings] of Object.entries(naming)) Object.assign(config[key], settings);
  const options = [{}, { scriptLoading: 'module' }, { hash: true }][tags];
  config.plugins[1] = new Html({ chunks: ['main'], ...options });
}

async function expectOneContentPerName(bundler, naming) {
  // Each run edits every part once, in some order.
  const edits = fc.tuple(
    fc.shuffledSubarray(PARTS, { minLength: PARTS.length }),
    fc.infiniteStream(fc.constantFrom(1, 2)),
  );
  const holds = fc.asyncProperty(edits, async ([order, versions]) => {
    const [dir, state, seen] = [createProject(), {}, new Map()];
    for (const part of [undefined, ...order]) {
      if (part) state[part] = versions.next().value;
      // Without this, a file whose name exists would not be written again.
      fs.rmSync(`${dir}/dist`, { recursive: true, force: true });
      writeFiles(dir, filesOf(state));
      const entries = { main: './src/main.js', admin: './src/admin.js' };
      const data = { naming, tags: state.tags };
      const job = { dir, entries, options: optionsOf(state), configure, data };
      const { output } = await build(bundler, job);
      const scripts = Object.keys(output).filter((name) => name.endsWith('.js'));
      expect(scripts.some((name) => output[name].includes('__rmanifest'))).toBe(true);
      const reused = scripts.filter((name) => (seen.get(name) ?? output[name]) !== output[name]);
      expect({ part, reused }).toEqual({ part, reused: [] });
      for (const name of scripts) seen.set(name, output[name]);
    }
  });
  await fc.assert(holds, { seed: 13, numRuns: Number(process.env.RUNS ?? 1), endOnFailure: true });
}

module.exports = { expectOneContentPerName, NAMINGS };
