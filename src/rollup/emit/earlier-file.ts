import fs from 'node:fs';
import path from 'node:path';

type Data = Record<string, unknown>;

/** A file's data if it is a route manifest, whatever `format` and `headers` made of its lists. */
export function routeManifestIn(text: string): Data | undefined {
  let data: unknown;
  try {
    data = JSON.parse(text);
  } catch {
    return undefined;
  }
  if (typeof data !== 'object' || data === null || Array.isArray(data)) return undefined;
  const isRoute = ([pattern, entry]: [string, unknown]): boolean =>
    /^[*/]/.test(pattern) && Array.isArray((entry as Data | null)?.files ?? entry);
  return Object.entries(data).every(isRoute) ? (data as Data) : undefined;
}

/** The text of a file on disk, if there is one. */
export function textAt(file: string): string | undefined {
  return fs.statSync(file, { throwIfNoEntry: false })?.isFile()
    ? fs.readFileSync(file, 'utf8')
    : undefined;
}

const routesOf = (manifest: Data): string[] => Object.keys(manifest).filter((key) => key !== '*');

/**
 * Whether a manifest that was found in `folder` is another app's, and not an earlier version of
 * ours: it shares no route with ours, and names scripts that are there and that ours does not.
 */
export function isOfOtherBuild(earlier: Data, json: string, folder: string): boolean {
  const own = new Set(routesOf(JSON.parse(json) as Data));
  const routes = routesOf(earlier);
  if (routes.length === 0 || routes.some((pattern) => own.has(pattern))) return false;
  const text = JSON.stringify(earlier);
  const names = fs.readdirSync(folder, { recursive: true, encoding: 'utf8' });
  return names
    .filter((name) => /\.[cm]?js$/.test(name))
    .map((name) => `/${encodeURI(name.replaceAll(path.sep, '/'))}`)
    .some((end) => text.includes(end) && !json.includes(end));
}
