import fs from 'node:fs';
import path from 'node:path';
import { SECOND_NAME } from '../core/output/file-name.js';
import { show } from '../core/problems.js';
import { isRecord } from '../input/source.js';
import { typeOf } from '../manifest/file-type.js';
import type { Asset, Entry, Manifest } from '../manifest/types.js';
import { Failure, ForeignFile, quoted } from './failure.js';
import { readInput } from './read-input.js';

export interface ManifestFile {
  file: string;
  manifest: Manifest;
}

export const OUTPUT_FOLDERS = ['dist', 'build'];

/** The two default names, and the one that the plugin uses when its default is taken. */
const NAMES = ['manifest.json', 'rmanifest.json', SECOND_NAME];

const WEB_APP_MEMBERS = ['name', 'short_name', 'icons', 'start_url', 'display', 'theme_color'];

const ADVICE = 'Build the app, and give the path of the manifest that the plugin writes.';

/** The `format` option may have reduced an asset to its URL, or dropped its type. */
function toAsset(item: unknown, pattern: string, file: string): Asset {
  const { href, type, ...rest } = isRecord(item) ? item : { href: item, type: undefined };
  if (typeof href !== 'string' || href === '') {
    throw new Failure(
      `${quoted(file)} lists ${show(item)} under ${show(pattern)}, which has no "href". ` +
        `If the "format" option rewrites the files, keep that field.`,
    );
  }
  return { ...rest, href, type: typeof type === 'string' ? type : (typeOf(href) ?? 'other') };
}

function toEntry(value: unknown, pattern: string, file: string): Entry {
  const { files, headers } = isRecord(value) ? value : { files: value, headers: undefined };
  if (!Array.isArray(files)) {
    throw new Failure(
      `${quoted(file)} has ${show(value)} under ${show(pattern)}, where a route manifest has a ` +
        `list of files. ${ADVICE}`,
    );
  }
  const assets = files.map((item) => toAsset(item, pattern, file));
  return Array.isArray(headers) ? { files: assets, headers } : assets;
}

function isRoute([pattern, value]: [string, unknown]): boolean {
  const files = isRecord(value) ? value.files : value;
  return Array.isArray(files) && (/^[*/]/.test(pattern) || files.some((item) => item?.href));
}

function foreignKind(data: unknown): string {
  if (!isRecord(data)) return 'is not a route manifest';
  if (data.format === 'route-manifest-report') return 'is a saved report, not a route manifest';
  if (Object.keys(data).length === 0) return 'has no routes';
  const isWebApp = WEB_APP_MEMBERS.some((member) => member in data) && !('version' in data);
  return isWebApp ? 'is a web app manifest, not a route manifest' : 'is not a route manifest';
}

function readManifest(file: string): ManifestFile {
  const data = readInput(file, ADVICE);
  const entries = isRecord(data) ? Object.entries(data) : [];
  if (!entries.some(isRoute)) {
    throw new ForeignFile(`${quoted(file)} ${foreignKind(data)}. ${ADVICE}`);
  }
  const routes = entries.map(([pattern, value]) => [pattern, toEntry(value, pattern, file)]);
  return { file, manifest: Object.fromEntries(routes) as Manifest };
}

function search(folders: string[]): ManifestFile {
  const failures: Failure[] = [];
  for (const folder of folders) {
    for (const file of NAMES.map((name) => path.join(folder, name)).filter(fs.existsSync)) {
      try {
        return readManifest(file);
      } catch (thrown) {
        if (!(thrown instanceof Failure)) throw thrown;
        failures.push(thrown);
      }
    }
    // A broken manifest must not give way to what may be an old build in the next folder.
    const broken = failures.find((failure) => !(failure instanceof ForeignFile));
    if (broken) throw broken;
  }
  const searched = folders.map(quoted).join(' or ');
  const names = `${NAMES.slice(0, -1).join(', ')} or ${NAMES.at(-1)}`;
  throw failures[0] ?? new Failure(`No ${names} is in ${searched}. ${ADVICE}`);
}

/** Reads the manifest at a path, in a folder, or in the usual output folders. */
export function findManifest(given: string | undefined): ManifestFile {
  if (given === undefined) return search(OUTPUT_FOLDERS);
  const isFolder = fs.existsSync(given) && fs.statSync(given).isDirectory();
  return isFolder ? search([given]) : readManifest(given);
}
