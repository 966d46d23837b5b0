// Finds the Chrome or Chromium that the tests and the benchmark drive, or installs one.
const { execFileSync } = require('node:child_process');
const fs = require('node:fs');
const path = require('node:path');

const COMMANDS = [
  'chromium',
  'chromium-browser',
  'google-chrome',
  'google-chrome-stable',
  'chrome',
];
const APPLICATIONS = [
  '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome',
  'C:\\Program Files\\Google\\Chrome\\Application\\chrome.exe',
];

const QUIET = [
  '--disable-gpu',
  '--disable-quic',
  '--no-first-run',
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
  // This replaces Playwright's list. The last three are pages that each new window would start.
  '--disable-features=HttpsUpgrades,MediaRouter,OptimizationHints,NetworkTimeServiceQuerying,' +
    'AimEnabled,PreconnectToSearch,PaintHolding,' +
    'WebUIOmniboxPopup,WebUIOmniboxAimPopup,SpareRendererForSitePerProcess',
];

function onPath(command) {
  const folders = (process.env.PATH ?? '').split(path.delimiter);
  return folders.map((folder) => path.join(folder, command)).find(fs.existsSync);
}

function findBrowser() {
  const chosen = process.env.CHROME_PATH;
  if (chosen) {
    if (fs.existsSync(chosen)) return chosen;
    throw new Error(`CHROME_PATH is ${chosen}, which does not exist. Correct it or unset it.`);
  }
  return (
    COMMANDS.map(onPath).find(Boolean) ??
    [...APPLICATIONS, require('playwright-core').chromium.executablePath()].find(fs.existsSync)
  );
}

function ensureBrowser() {
  if (findBrowser()) return;
  const options = { stdio: 'inherit', env: { ...process.env, DEBIAN_FRONTEND: 'noninteractive' } };
  if (process.getuid?.() === 0 && onPath('apt-get')) {
    execFileSync('apt-get', ['update'], options);
    execFileSync('apt-get', ['install', '-y', '--no-install-recommends', 'chromium'], options);
  } else {
    const cli = path.join(path.dirname(require.resolve('playwright-core/package.json')), 'cli.js');
    execFileSync(process.execPath, [cli, 'install', 'chromium'], options);
  }
  if (!findBrowser()) throw new Error('No browser was found. Install Chrome, or set CHROME_PATH.');
}

/** Starts the browser without the traffic that it sends by itself. */
function launchBrowser(args = []) {
  const executablePath = findBrowser();
  if (!executablePath) throw new Error('No browser was found. Run "npm test", or set CHROME_PATH.');
  return require('playwright-core').chromium.launch({
    executablePath,
    args: [...QUIET, ...args],
  });
}

module.exports = { ensureBrowser, launchBrowser };
