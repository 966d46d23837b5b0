// The tarball before npm's resolver and the linters of packages.
const { createProject } = require('../support/project');
const user = require('../package/user-project');

let tarball;
beforeAll(async () => (tarball = await user.pack()), user.INSTALL_TIMEOUT);

const projectWith = (dependencies, files) =>
  createProject({ 'package.json': JSON.stringify({ dependencies }), ...files }, { bare: true });

/** Resolves the whole tree, and downloads no package. */
const resolve = (dir, spec) =>
  user.shell(dir, `npm install --package-lock-only --ignore-scripts --save-dev "${spec}"`);

describe('npm installs it beside', () => {
  test.each([
    ['Vite 5', { vite: '5' }],
    ['Vite 6', { vite: '6' }],
    ['Vite 7', { vite: '7' }],
    ['React 17', { react: '17', 'react-dom': '17' }],
    ['a prerelease of React', { react: '19.0.0-rc.1' }],
    ['Rspack 1', { '@rspack/core': '1' }],
    ['an old Playwright', { 'playwright-core': '1.30' }],
    ['Create React App', { react: '18', 'react-dom': '18', 'react-scripts': '5', typescript: '4' }],
    [
      'Angular',
      { '@angular-devkit/build-angular': '19', '@angular/compiler-cli': '19', typescript: '5.7' },
    ],
  ])(
    '%s',
    async (_, dependencies) => {
      const dir = projectWith(dependencies);
      await resolve(dir, tarball);
      const { packages } = require(`${dir}/package-lock.json`);
      for (const name of ['route-manifest-plugin', ...Object.keys(dependencies)]) {
        expect(packages).toHaveProperty([`node_modules/${name}`]);
      }
    },
    user.INSTALL_TIMEOUT,
  );
});

test('the same install is refused for a package with a narrow optional peer', async () => {
  const narrow = {
    name: 'narrow',
    version: '1.0.0',
    peerDependencies: { react: '>=18' },
    peerDependenciesMeta: { react: { optional: true } },
  };
  const dir = projectWith({ react: '17' }, { 'narrow/package.json': JSON.stringify(narrow) });
  await user.shell(dir, 'npm pack ./narrow');
  await expect(resolve(dir, 'narrow-1.0.0.tgz')).rejects.toThrow('ERESOLVE');
});

test('publint has nothing to say', async () => {
  const printed = await user.tool(
    projectWith({}),
    'publint',
    'publint',
    'run',
    tarball,
    '--strict',
  );
  expect(printed).toContain('All good');
});

test('attw finds no problem in any resolution mode', async () => {
  const printed = await user.tool(projectWith({}), '@arethetypeswrong/cli', 'attw', tarball);
  expect(printed).toContain('No problems found');
});
