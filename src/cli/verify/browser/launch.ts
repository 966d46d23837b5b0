import fs from 'node:fs';
import { createRequire } from 'node:module';
import os from 'node:os';
import path from 'node:path';
import type { Browser, BrowserType } from 'playwright-core';
import { reasonOf } from '../../../core/problems.js';
import { Failure, quoted } from '../../failure.js';

/**
 * playwright-core has no dependencies, downloads no browser, and writes the files that
 * `--storage-state` reads. The others wrap it, and under pnpm they hide it.
 */
const DRIVERS = ['playwright-core', 'playwright', '@playwright/test'];

const COMMANDS = [
  ...['google-chrome', 'google-chrome-stable', 'chromium', 'chromium-browser', 'chrome'],
  ...['microsoft-edge', 'microsoft-edge-stable'],
];
const MAC_APPS = ['Google Chrome', 'Chromium', 'Microsoft Edge'];
const WINDOWS_PROGRAMS = [
  'Google/Chrome/Application/chrome.exe',
  'Chromium/Application/chrome.exe',
  'Microsoft/Edge/Application/msedge.exe',
];

/**
 * This replaces Playwright's list. The first five send requests of the browser's own, and the last
 * three start a process for each new window. `BackForwardCache` and `PaintHolding` keep old pages.
 */
const DISABLED_FEATURES =
  'HttpsUpgrades,MediaRouter,OptimizationHints,NetworkTimeServiceQuerying,PreconnectToSearch,' +
  'AimEnabled,Translate,BackForwardCache,PaintHolding,' +
  'WebUIOmniboxPopup,WebUIOmniboxAimPopup,SpareRendererForSitePerProcess';

/** Under npx, or pnpm without hoisting, this package cannot see the project's own packages. */
function loadDriver(manifestFile: string): BrowserType | undefined {
  for (const from of [path.resolve('package.json'), path.resolve(manifestFile), __filename]) {
    const load = createRequire(from);
    for (const name of DRIVERS) {
      let file: string;
      try {
        file = load.resolve(name);
      } catch {
        continue;
      }
      return (load(file) as { chromium: BrowserType }).chromium;
    }
  }
  return undefined;
}

function usualPaths(): string[] {
  const { PATH = '', LOCALAPPDATA, PROGRAMFILES, 'PROGRAMFILES(X86)': x86 } = process.env;
  const inEach = (folders: (string | undefined)[], names: string[]): string[] =>
    names.flatMap((name) => folders.flatMap((folder) => (folder ? path.join(folder, name) : [])));
  const apps = MAC_APPS.map((name) => `${name}.app/Contents/MacOS/${name}`);
  return [
    ...inEach(PATH.split(path.delimiter), COMMANDS),
    ...inEach(['/Applications', path.join(os.homedir(), 'Applications')], apps),
    ...inEach([LOCALAPPDATA, PROGRAMFILES, x86], WINDOWS_PROGRAMS),
  ];
}

function findExecutable(driver: BrowserType | undefined): string | undefined {
  const chosen = process.env.CHROME_PATH;
  if (!chosen) return [...usualPaths(), driver?.executablePath() ?? ''].find(fs.existsSync);
  if (fs.existsSync(chosen)) return chosen;
  throw new Failure(
    `CHROME_PATH is ${quoted(chosen)}, which does not exist. Correct it or unset it.`,
  );
}

/** The first rule that fits decides, and the last also takes addresses and other local ports. */
const confinedTo = (host: string): string[] => [
  `--host-resolver-rules=MAP ${host} ${host}, MAP * ~NOTFOUND`,
  '--no-proxy-server',
  '--webrtc-ip-handling-policy=disable_non_proxied_udp',
  '--force-webrtc-ip-handling-policy=disable_non_proxied_udp',
];

/** Starts the installed browser. With `onlyHost`, it can reach that address and port alone. */
export async function launchBrowser(manifestFile: string, onlyHost?: string): Promise<Browser> {
  const driver = loadDriver(manifestFile);
  const executablePath = findExecutable(driver);
  if (!driver || !executablePath) {
    const needs = [
      !driver &&
        'a driver: run "npm install --save-dev playwright-core", which has no browser in it',
      !executablePath && 'a browser: install Chrome, Chromium or Edge, or set CHROME_PATH to one',
    ];
    throw new Failure(`"verify" needs ${needs.filter(Boolean).join('. It also needs ')}.`);
  }
  const args = ['--disable-gpu', '--disable-quic', `--disable-features=${DISABLED_FEATURES}`];
  try {
    return await driver.launch({
      executablePath,
      args: onlyHost ? [...args, ...confinedTo(onlyHost)] : args,
      // On these the driver would close the browser, and leave us to report every page as failed.
      handleSIGINT: false,
      handleSIGTERM: false,
      handleSIGHUP: false,
    });
  } catch (thrown) {
    throw new Failure(
      `${quoted(executablePath)} did not start (${reasonOf(thrown).split('\n')[0]}). ` +
        `Set CHROME_PATH to a Chrome, Chromium or Edge that does.`,
    );
  }
}
