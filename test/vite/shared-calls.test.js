// Under Rolldown our hooks for each chunk run inside Vite's own, unless another plugin comes later.
const { page, STYLED } = require('../support/app');
const { build } = require('../support/build');
const { createProject } = require('../support/project');

const { files, routes } = STYLED;

/** The plugins that Rolldown is given with a `renderChunk` hook, as the build's warnings. */
function listHooks(config) {
  config.plugins.push({
    name: 'lister',
    renderStart(_, { plugins }) {
      for (const { name, renderChunk } of plugins) if (renderChunk) this.warn(`hook of ${name};`);
    },
  });
}

test('the output is the same with our own hooks as inside those of Vite', async () => {
  // Vite's hashes depend on the project's folder.
  const job = { dir: createProject(files), options: { routes, html: true } };
  const shared = await build('vite', { ...job, configure: listHooks });
  const idle = (config) => void config.plugins.push({ name: 'idle', renderChunk: () => null });
  const own = await build('vite', { ...job, configure: idle });
  expect(shared.warnings.join()).toContain('hook of vite:css-post;');
  expect(shared.warnings.join()).not.toContain('hook of route-manifest-plugin;');
  expect(shared.output).toEqual(own.output);
});

test.each(['plugins', 'output.plugins'])(
  "an entry is renamed when a plugin in %s changes only another entry's page",
  async (place) => {
    const configure = (config, { data: { place, mark } }) => {
      const renderChunk = (code, { name }) => (name === 'b' ? `${code}window.${mark} = 1;` : null);
      const plugin = { name: 'marker', enforce: 'post', renderChunk };
      if (place === 'plugins') config.plugins.push(plugin);
      else config.build.rolldownOptions.output.plugins = [plugin];
    };
    const dir = createProject({
      'src/main.js': "window.go = () => import('./a.js');",
      'src/admin.js': "window.go = () => import('./b.js');",
      'src/a.js': page('a'),
      'src/b.js': page('b'),
    });
    const buildWith = (mark) =>
      build('vite', {
        dir,
        entries: { main: './src/main.js', admin: './src/admin.js' },
        options: { routes },
        data: { place, mark },
        configure,
      });
    const mainOf = ({ output }) => Object.keys(output).find((name) => /\bmain-/.test(name));
    const [first, second] = [await buildWith('one'), await buildWith('two')];
    expect(first.output[mainOf(first)]).toContain(first.manifest['/b'][0].href);
    expect(second.manifest['/b']).not.toEqual(first.manifest['/b']);
    expect(mainOf(second)).not.toBe(mainOf(first));
    expect(mainOf(await buildWith('one'))).toBe(mainOf(first));
  },
);
