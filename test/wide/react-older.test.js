const { execFileSync } = require('node:child_process');
const fs = require('node:fs');
const path = require('node:path');
const { reactSuite } = require('../client/react-suite');
const { createProject } = require('../support/project');
const { toolchainFolder } = require('../support/toolchain');

const folderOf = (name) => path.join(toolchainFolder('react-older'), 'node_modules', name);

describe.each([16, 17, 18])('React %i', (major) => {
  const alias = { react: folderOf(`react-${major}`), 'react-dom': folderOf(`react-dom-${major}`) };
  reactSuite(major, alias);
});

/** Runs Node on `code` in a project that has this package and the given ones, by their real names. */
function runBeside(packages, type, code) {
  const dir = createProject({}, { bare: true });
  const install = (name, from) =>
    fs.cpSync(from, path.join(dir, 'node_modules', name), { recursive: true });
  for (const file of ['package.json', 'dist']) {
    install(`route-manifest-plugin/${file}`, path.join(__dirname, '../..', file));
  }
  install('object-assign', folderOf('object-assign'));
  for (const [name, alias] of Object.entries(packages)) install(name, folderOf(alias));
  const options = { cwd: dir, encoding: 'utf8' };
  return execFileSync(process.execPath, [`--input-type=${type}`, '-e', code], options).trim();
}

test.each([
  ['commonjs', 'require'],
  ['module', 'import'],
])('React 17 renders on a server, from %s code', (type, load) => {
  const code = `Promise.all([
    ${load}('react'), ${load}('react-dom/server.js'), ${load}('route-manifest-plugin/react'),
  ]).then(([{ createElement }, { renderToStaticMarkup }, { withPrefetch }]) => {
    console.log(renderToStaticMarkup(createElement(withPrefetch(() => createElement('a')))));
  })`;
  expect(runBeside({ react: 'react-17', 'react-dom': 'react-dom-17' }, type, code)).toBe('<a></a>');
});

test('a React without hooks is told what to install', () => {
  const code = `try { require('route-manifest-plugin/react').withPrefetch(() => null) }
    catch (error) { console.log(error.message) }`;
  const packages = { react: 'react-16.7', 'prop-types': 'prop-types' };
  expect(runBeside(packages, 'commonjs', code)).toMatch(/React 16\.7\.0\. Install React 16\.8/);
});
