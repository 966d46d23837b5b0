// Makes a fresh clone ready: dependencies, a build and, with --browser, a Chromium.
const { execFileSync, execSync } = require('node:child_process');
const fs = require('node:fs');
const path = require('node:path');

const root = path.join(__dirname, '..');
const { dependencies, devDependencies } = require('../package.json');
const options = { cwd: root, stdio: 'inherit' };

const isInstalled = (name) => fs.existsSync(path.join(root, 'node_modules', name, 'package.json'));

if (!Object.keys({ ...dependencies, ...devDependencies }).every(isInstalled)) {
  execSync('npm ci --include=dev --ignore-scripts', options);
}
// Types are checked by `npm run typecheck`; leaving that out here halves the wait.
execFileSync(process.execPath, ['scripts/build.js', '--noCheck'], options);
if (process.argv.includes('--browser')) require('./browser').ensureBrowser();
