import path from 'node:path';
import { mayBePage } from './page-file.js';
import type { FileContext, RequestContext, RouteValue } from './types.js';
import { show } from '../problems.js';

/** A `routes` function that fits webpack, Rspack, Rollup and Vite. */
export type PageRoutes = (source: string, context?: RequestContext | FileContext) => RouteValue;

/** Names in brackets, each with its pattern. SvelteKit's `=matcher` says nothing about files. */
const DYNAMIC: [name: RegExp, segment: string][] = [
  [/^\[\[\.\.\.[^\]]+\]\]$/, '*?'],
  [/^\[\.\.\.[^\]]+\]$/, '*'],
  [/^\[\[([^\]=]+)(=\w+)?\]\]$/, ':$1?'],
  [/^\[([^[\]=]+)(?:=\w+)?\]((\.[\w-]+)*)$/, ':$1$2'],
];

const isGroup = (name: string): boolean => /^\(.+\)$/.test(name);

/** One spelling for the paths of every system: forward slashes, and a drive in lower case. */
const normalize = (file: string): string =>
  path.posix.normalize(file.replaceAll('\\', '/')).replace(/^[A-Z]:/, (d) => d.toLowerCase());

function toSegment(name: string): string {
  for (const [dynamic, segment] of DYNAMIC) {
    if (dynamic.test(name)) return name.replace(dynamic, segment);
  }
  if (/\[.+\]/.test(name)) {
    throw new Error(
      `fromDirectory has no pattern for ${show(name)}, since a parameter fills its whole ` +
        `segment. Rename it, as in "[id]", or answer for this file before you call fromDirectory's ` +
        `function.`,
    );
  }
  const escape = (special: string): string =>
    `%${special.charCodeAt(0).toString(16).toUpperCase()}`;
  return name.replace(/[()[\]{}|^$?#*+:]/g, escape);
}

/** A file's path inside `directory`, if it is there. */
function pathIn(directory: string, file: string, root: string | undefined): string | undefined {
  const folders = path.win32.isAbsolute(directory)
    ? [directory]
    : [root ?? process.cwd(), process.cwd()].map((base) => `${base}/${directory}`);
  const folder = folders.map((f) => normalize(`${f}/`)).find((f) => file.startsWith(f));
  if (folder) return file.slice(folder.length);
  if (root !== undefined || path.win32.isAbsolute(directory)) return undefined;

  // Called with a path alone, the project could be anywhere.
  const part = normalize(`/${directory}/`);
  const at = file.indexOf(part);
  const isOwn = at !== -1 && !file.slice(0, at + 1).includes('/node_modules/');
  return isOwn ? file.slice(at + part.length) : undefined;
}

type Known = Partial<
  RequestContext & FileContext & { root: string; realPathOf(path: string): string }
>;

/** The same for a file that the bundler knows by its real path, behind a symbolic link. */
function pathThroughLink(directory: string, file: string, known: Known): string | undefined {
  const { root, realPathOf, request, importer } = known;
  if (root === undefined || !realPathOf) return undefined;
  const real = realPathOf(path.resolve(root, directory));
  const inside = pathIn(real, normalize(realPathOf(file)), root);
  if (inside !== undefined || !importer || !request?.startsWith('.')) return inside;
  // The link may be a page itself, or a folder among the pages.
  const written = path.resolve(path.dirname(importer), request.replace(/\?.*/s, ''));
  const extension = written.endsWith(path.extname(file)) ? '' : path.extname(file);
  return [directory, real]
    .map((folder) => pathIn(folder, normalize(written + extension), root))
    .find(Boolean);
}

function routeOf(inside: string, file: string): RouteValue {
  if (!mayBePage(inside)) return false;
  const folders = inside.replace(/\.\w+$/, '').split('/');
  const name = folders.pop()!;
  const isLayout = name === 'layout' || name === '_layout';
  const names = isLayout || name === 'index' ? folders : [...folders, name];
  if (names.some((part) => part.startsWith('_'))) return false;

  const segments = names.filter((part) => !isGroup(part)).map(toSegment);
  const pattern = `/${segments.join('/')}`;
  if (!isLayout) return pattern;
  // A group's layout shares its prefix with pages that it does not wrap.
  const folder = file.replace(/[\\/][^\\/]*$/, '');
  return folders.some(isGroup) ? { layout: pattern, folder } : { layout: pattern };
}

/**
 * Makes a `routes` function from file names: `index` is its folder, `[id]` is `:id`, `[[id]]` is
 * `:id?`, `[...rest]` is `*`, a `(group)` is dropped, and `_layout` or `layout` is a layout.
 * @param directory The folder of the pages: an absolute path, or one from the project root.
 * @example routes: fromDirectory('src/pages')
 */
export function fromDirectory(directory: string): PageRoutes {
  if (typeof directory !== 'string' || directory === '') {
    throw new TypeError(
      `route-manifest-plugin: fromDirectory got ${show(directory)}. Give the path of the folder ` +
        `that holds the pages, such as "src/pages".`,
    );
  }
  return (source, context) => {
    const known: Known = Object(context);
    const { file = source, request = source, importer, entry, root, realPathOf } = known;
    const inside =
      pathIn(directory, normalize(file), root) ??
      pathThroughLink(directory, file, { root, realPathOf, request, importer });
    const route = inside !== undefined && routeOf(inside, file);
    // Rollup asks about entries too, and one that is not a page starts them all.
    return route || (entry ? '*' : false);
  };
}
