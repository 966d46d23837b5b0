import fs from 'node:fs';
import path from 'node:path';

/** The text of a file on disk, if there is one. */
export function textAt(file: string): string | undefined {
  return fs.statSync(file, { throwIfNoEntry: false })?.isFile()
    ? fs.readFileSync(file, 'utf8')
    : undefined;
}

function routesIn(json: string): string[] {
  try {
    return Object.keys(JSON.parse(json) as object).filter((key) => key !== '*');
  } catch {
    // A build that was cut off leaves half a file.
    return [];
  }
}

/**
 * Whether a manifest that was found in `folder` is another app's, and not an earlier version of
 * ours: it shares no route with ours, and names scripts that are there and that ours does not.
 */
export function isOfOtherBuild(earlier: string, json: string, folder: string): boolean {
  const own = new Set(routesIn(json));
  const routes = routesIn(earlier);
  if (routes.length === 0 || routes.some((pattern) => own.has(pattern))) return false;
  const names = fs.readdirSync(folder, { recursive: true, encoding: 'utf8' });
  return names
    .filter((name) => /\.[cm]?js$/.test(name))
    .map((name) => `/${encodeURI(name.replaceAll(path.sep, '/'))}`)
    .some((end) => earlier.includes(end) && !json.includes(end));
}
