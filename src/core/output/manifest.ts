import type { Asset, Manifest } from '../../manifest/types.js';
import { checkLinkLengths, linkHeaders, mergeHeaders } from './headers.js';
import type { Settings } from '../options/types.js';
import { attempt, reasonOf, show, type Problems } from '../problems.js';
import type { ListedFile, RouteFiles } from './route-files.js';

type Filemap = Record<string, Asset[]>;

const isAsset = (item: unknown): item is Asset =>
  typeof (item as Asset | null)?.href === 'string' && typeof (item as Asset).type === 'string';

/** Runs the `format` or `headers` callback, which gives an array or nothing. */
function askList(
  option: string,
  pattern: string,
  call: () => unknown,
  problems: Problems,
): unknown[] | undefined {
  const answer = attempt(call, () => `"${option}", asked about ${show(pattern)},`, problems);
  if (Array.isArray(answer)) return answer;
  if (answer) {
    problems.error(`"${option}" gave ${show(answer)} for ${show(pattern)}. Return an array.`);
  }
  return undefined;
}

function withHeaders(
  filemap: Filemap,
  assetsOf: (pattern: string) => Asset[],
  { headers, merge }: Settings,
  problems: Problems,
): Manifest {
  const headersFor = (pattern: string): unknown[] => {
    const files = filemap[pattern]!;
    if (typeof headers === 'function') {
      return askList('headers', pattern, () => headers(files, pattern, filemap), problems) ?? [];
    }
    // `format` may have turned the files into something that a link cannot be made from.
    return linkHeaders(files.every(isAsset) ? files : assetsOf(pattern));
  };
  // Our own Link is made from the merged list, so it lacks nothing of `*`.
  const common = merge && typeof headers === 'function' ? headersFor('*') : [];
  const manifest: Manifest = {};
  for (const [pattern, files] of Object.entries(filemap)) {
    if (merge && pattern === '*') continue;
    manifest[pattern] = { files, headers: mergeHeaders(common, headersFor(pattern)) };
  }
  checkLinkLengths(manifest, problems);
  return manifest;
}

/** Warns about values of `assets` and `publicPath` that are valid but leave no usable URL. */
function checkFiles(
  routes: RouteFiles,
  { assets, publicPath }: Settings,
  problems: Problems,
): void {
  const first = [...routes.values()].find((files) => files.length > 0)?.[0];
  if (assets && !first) {
    problems.warn(
      `No file is listed, since "assets" gave no type for any. It takes the place of the default ` +
        `types: make it give one, such as "script" or "style", for each file to keep.`,
    );
  }
  if (first && /[a-z\d]$/i.test(publicPath ?? '') && !first.name.startsWith('/')) {
    problems.warn(
      `"publicPath" does not end with a slash, which gives URLs such as ` +
        `${show(first.asset.href)}. Write ${show(`${publicPath}/`)}.`,
    );
  }
}

/** A file of `*` as a route lists it, where a module is taken for lazy unless it says otherwise. */
function underRoute({ asset }: ListedFile): Asset {
  const { entry = true, ...rest } = asset;
  if (!asset.module) return { ...asset };
  return entry ? { ...rest, entry } : rest;
}

/** Gives the lists their final shape: `merge`, then `format`, then `headers`. */
export function toManifest(routes: RouteFiles, settings: Settings, problems: Problems): Manifest {
  checkFiles(routes, settings, problems);
  const { merge, format, headers } = settings;
  // Callbacks may change what they get, so each list has its own copies.
  const assetsOf = (pattern: string): Asset[] => {
    const own = routes.get(pattern)!.map(({ asset }) => ({ ...asset }));
    return merge && pattern !== '*' ? routes.get('*')!.map(underRoute).concat(own) : own;
  };

  const filemap: Filemap = {};
  routes.forEach((_, pattern) => {
    if (merge && pattern === '*' && !headers) return;
    const assets = assetsOf(pattern);
    const formatted = format && askList('format', pattern, () => format(assets, pattern), problems);
    filemap[pattern] = (formatted as Asset[] | undefined) ?? assets;
  });
  return headers ? withHeaders(filemap, assetsOf, settings, problems) : filemap;
}

/** The text of the manifest file, or nothing if a callback put in what JSON cannot hold. */
export function toJson(
  manifest: Manifest,
  { minify }: Settings,
  problems: Problems,
): string | undefined {
  try {
    return JSON.stringify(manifest, null, minify ? 0 : 2);
  } catch (thrown) {
    problems.error(
      `The manifest cannot be written as JSON: ${reasonOf(thrown)}\n` +
        `Make "format", "headers" and any beforeEmit hook return plain data.`,
    );
    return undefined;
  }
}

/** The error for a `filename` that another output file has. */
export const nameTakenMessage = (filename: string): string =>
  `The route manifest was not written, since another file of this build is named ` +
  `${show(filename)}. Set the "filename" option to a free name, such as "route-manifest.json".`;
