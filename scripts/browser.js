// Finds the browsers that the tests and the benchmark drive, or installs them.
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

const FIREFOX_APPLICATIONS = [
  '/Applications/Firefox.app/Contents/MacOS/firefox',
  'C:\\Program Files\\Mozilla Firefox\\firefox.exe',
];

const QUIET = [
  '--disable-gpu',
  '--disable-quic',
  '--no-first-run',
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
];

/** This replaces Playwright's list. The last three are pages that each new window would start. */
const DISABLED_FEATURES = [
  'HttpsUpgrades',
  'MediaRouter',
  'OptimizationHints',
  'NetworkTimeServiceQuerying',
  'AimEnabled',
  'PreconnectToSearch',
  'PaintHolding',
  'LensOverlay',
  'Translate',
  'WebUIOmniboxPopup',
  'WebUIOmniboxAimPopup',
  'SpareRendererForSitePerProcess',
];

function onPath(command) {
  const folders = (process.env.PATH ?? '').split(path.delimiter);
  return folders.map((folder) => path.join(folder, command)).find(fs.existsSync);
}

/** The path that an environment variable gives, if it is set. */
function chosenBy(variable) {
  const chosen = process.env[variable];
  if (!chosen || fs.existsSync(chosen)) return chosen || undefined;
  throw new Error(`${variable} is ${chosen}, which does not exist. Correct it or unset it.`);
}

const findBrowser = () =>
  chosenBy('CHROME_PATH') ??
  COMMANDS.map(onPath).find(Boolean) ??
  [...APPLICATIONS, require('playwright-core').chromium.executablePath()].find(fs.existsSync);

const findFirefox = () =>
  chosenBy('FIREFOX_PATH') ??
  ['firefox-esr', 'firefox'].map(onPath).find(Boolean) ??
  FIREFOX_APPLICATIONS.find(fs.existsSync);

/** Installs a Debian package where that is possible, and says whether it was. */
function installPackage(name) {
  if (process.getuid?.() !== 0 || !onPath('apt-get')) return false;
  const options = { stdio: 'inherit', env: { ...process.env, DEBIAN_FRONTEND: 'noninteractive' } };
  execFileSync('apt-get', ['update'], options);
  execFileSync('apt-get', ['install', '-y', '--no-install-recommends', name], options);
  return true;
}

function ensureBrowser() {
  if (findBrowser()) return;
  if (!installPackage('chromium')) {
    const cli = path.join(path.dirname(require.resolve('playwright-core/package.json')), 'cli.js');
    execFileSync(process.execPath, [cli, 'install', 'chromium'], { stdio: 'inherit' });
  }
  if (!findBrowser()) throw new Error('No browser was found. Install Chrome, or set CHROME_PATH.');
}

function ensureFirefox() {
  if (!findFirefox()) installPackage('firefox-esr');
  if (!findFirefox()) throw new Error('Firefox was not found. Install it, or set FIREFOX_PATH.');
}

/** Starts the browser without the traffic that it sends by itself. */
function launchBrowser(args = [], disabledFeatures = []) {
  const executablePath = findBrowser();
  if (!executablePath) throw new Error('No browser was found. Run "npm test", or set CHROME_PATH.');
  return require('playwright-core').chromium.launch({
    executablePath,
    args: [...QUIET, `--disable-features=${[...DISABLED_FEATURES, ...disabledFeatures]}`, ...args],
  });
}

/** Starts Firefox under Puppeteer, since Playwright drives only a Firefox of its own. */
function launchFirefox() {
  const executablePath = findFirefox();
  if (!executablePath) {
    throw new Error('Firefox was not found. Run "npm run test:wide", or set FIREFOX_PATH.');
  }
  return require('puppeteer-core').launch({
    browser: 'firefox',
    executablePath,
    // Without names it reaches nothing but the tests' own servers.
    extraPrefsFirefox: { 'network.dns.disabled': true },
  });
}

module.exports = { ensureBrowser, ensureFirefox, launchBrowser, launchFirefox };
