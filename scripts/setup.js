// Makes a fresh clone ready: dependencies and a build, with --browser a Chromium, and with --wide
// Firefox and the toolchains of `npm run test:wide`.
const { execFileSync, execSync } = require('node:child_process');
const fs = require('node:fs');
const path = require('node:path');

const root = path.join(__dirname, '..');

function install(cwd) {
  const { dependencies, devDependencies } = require(path.join(cwd, 'package.json'));
  const isInstalled = (name) => fs.existsSync(path.join(cwd, 'node_modules', name, 'package.json'));
  if (Object.keys({ ...dependencies, ...devDependencies }).every(isInstalled)) return;
  execSync('npm ci --include=dev --ignore-scripts --no-audit --no-fund', { cwd, stdio: 'inherit' });
}

install(root);
// Types are checked by `npm run typecheck`; leaving that out here halves the wait.
execFileSync(process.execPath, ['scripts/build.js', '--noCheck'], { cwd: root, stdio: 'inherit' });
if (process.argv.includes('--browser')) require('./browser').ensureBrowser();
if (process.argv.includes('--wide')) {
  require('./browser').ensureFirefox();
  const toolchains = path.join(root, 'test/wide/toolchains');
  const names = fs.existsSync(toolchains) ? fs.readdirSync(toolchains) : [];
  for (const name of names) install(path.join(toolchains, name));
}
