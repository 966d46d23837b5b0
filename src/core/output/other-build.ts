import { show } from '../problems.js';

function routesIn(json: string): string[] {
  try {
    return Object.keys(JSON.parse(json) as object).filter((key) => key !== '*');
  } catch {
    // A build that was cut off leaves half a file.
    return [];
  }
}

/**
 * Whether a manifest that was found in the output folder is another app's, and not an earlier
 * version of ours: it shares no route with ours, and names scripts that are there and that ours does
 * not. `listFolder` gives the paths of the files in that folder.
 */
export function isOfOtherBuild(earlier: string, json: string, listFolder: () => string[]): boolean {
  if (earlier === json) return false;
  const own = new Set(routesIn(json));
  const routes = routesIn(earlier);
  if (routes.length === 0 || routes.some((pattern) => own.has(pattern))) return false;
  return listFolder()
    .filter((name) => /\.[cm]?js$/.test(name))
    .map((name) => `/${encodeURI(name.replaceAll('\\', '/'))}`)
    .some((end) => earlier.includes(end) && !json.includes(end));
}

export const otherBuildMessage = (file: string): string =>
  `${show(file)} holds the route manifest of another build, which this one replaces. If ` +
  `both builds are served, give each a "filename" or an output folder of its own.`;
