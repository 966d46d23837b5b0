import type { ModuleGraph } from '../types.js';

/** Tells from their text which modules are worth parsing. In most apps that is a few of hundreds. */

export const HAS_IMPORT = /\bimport\s*\(|\brequire(\.ensure)?\(\s*\[|\brequire\.context\(/;

const HAS_PAGE = /\b(components?|Component|element|lazy|load(Component|Children))["']?\s*[:(]/;
const HAS_PATH = /\bpath["']?\s*[:,]/;
const HAS_ROUTE = new RegExp(
  String.raw`\bpath["']?\s*:[^]{0,400}?${HAS_PAGE.source}|\b(component|element)\s*:[^]{0,400}?\bpath\s*:`,
);

/** Whether a module seems to hold routes. Their pages may come from another. */
export const hasRoutes = (code: string): boolean => HAS_PATH.test(code) && HAS_ROUTE.test(code);

/** Whether a module seems to hold routes with lazy pages. */
export const looksLikeTable = (code: string): boolean => HAS_IMPORT.test(code) && hasRoutes(code);

/** Whether a module seems to hold the pages that routes from elsewhere name. */
export const looksLikePageList = (file: string, code: string): boolean =>
  !file.endsWith('.vue') &&
  HAS_IMPORT.test(code) &&
  (/rout/i.test(file.slice(-40)) || (/route|menu/i.test(code) && /\bcomponent\b/.test(code)));

/** A module that is this short does little but wrap another, or redirect. */
export const SHORT_MODULE = 3000;

const REDIRECTS = /\b(Navigate|Redirect)\s*,|\bredirect\(/;
const PASSES_ON = /\bexport\s*(\*|\{[^}]*\})\s*from\b|\blazy/i;
const IMPORTS_DATA = /\bimport\s*\([^)]*\.(json|css)["'`]\s*\)/g;

/** The modules whose exports may be more than eager pages: lazy ones, redirects, and their wrappers. */
export function lazyModulesOf(graph: ModuleGraph): Set<string> {
  const isSource = (id: string): boolean => {
    const code = graph.codeOf(id);
    if (graph.fileOf(id).endsWith('.vue') && !id.includes('definePage')) return false;
    return (
      (HAS_IMPORT.test(code) && HAS_IMPORT.test(code.replace(IMPORTS_DATA, ''))) ||
      (code.length < SHORT_MODULE && REDIRECTS.test(code))
    );
  };
  const found = new Set([...graph.ids].filter(isSource));
  for (const id of found) {
    for (const importer of graph.importersOf(id).static) {
      const code = graph.codeOf(importer);
      const isVue = graph.fileOf(importer).endsWith('.vue');
      if (!isVue && (code.length < SHORT_MODULE || PASSES_ON.test(code))) found.add(importer);
    }
  }
  return found;
}

/** The modules through which a page's entry can come to show one of these. */
export function ancestorsOf(
  graph: ModuleGraph,
  ids: string[],
  followsDynamic: boolean,
): Set<string> {
  const [reached, leaves] = [new Set(ids), new Set<string>()];
  for (const id of reached) {
    const importers = graph.importersOf(id);
    importers.static.forEach((importer) => reached.add(importer));
    for (const importer of followsDynamic ? importers.dynamic : []) {
      // Half the app may import a table for its paths, and its pages are found through its routes.
      const isTable = graph.ids.has(importer) && looksLikeTable(graph.codeOf(importer));
      (isTable ? leaves : reached).add(importer);
    }
  }
  return new Set([...reached, ...leaves]);
}

const OUTLINE =
  /\b(from|import|require)\b\s*\(?\s*["'`/][^\n]*|\bexport\b\s*(\{[^}]*|[^;=(\n]*)|\w*(oute|Navigate|edirect|lazy|istory|Switch|path|omponent)\w*/g;

/** All that the searches by text can see of a module that is not parsed. */
export const outlineOf = (code: string): string =>
  `${code.length < SHORT_MODULE} ${code.match(OUTLINE)?.join('\n')}`;
