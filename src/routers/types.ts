import type { Program } from 'acorn';

/** Syntax trees by module, which a caller may keep from one build to the next. */
export type ParseCache = Map<string, { code: string; program: Program | SyntaxError }>;

/** A build's modules after their loaders: plain JavaScript with `import()` intact. */
export interface ModuleGraph {
  /** The app's own modules. Those of packages are never read. */
  ids: ReadonlySet<string>;
  codeOf(id: string): string;
  /** A file as its author wrote it. */
  sourceOf(file: string): string | undefined;
  /** The absolute path of a module's file, as an import's `importer` has it. */
  fileOf(id: string): string;
  /** The module that a request leads to, where the build has one. */
  resolve(importer: string, request: string): string | undefined;
  /** The modules that import one, statically and with `import()`. */
  importersOf(id: string): { static: readonly string[]; dynamic: readonly string[] };
  /** The requests of a `require.context()`, each with its module. */
  contextOf?(importer: string, folder: string): Map<string, string> | undefined;
  /** The code that takes the place of each global, such as `process.env.BASE_URL`. */
  defines: Record<string, string>;
  /** The page's `<base href>`, which some routers take for their own base. */
  documentBase?(): string | undefined;
}

/** What the `router` option tells the reader. */
export interface RouterHints {
  /** Modules that hold more tables. */
  modules?: string[];
  base?: string;
  hash?: boolean;
}

/** An `import()` of a route table. */
export interface TableImport {
  /** The absolute path of the file that holds it. */
  importer: string;
  /** Its text, with a template's values filled in. */
  request: string;
}

/** A part of an app's routing that could not be read. */
export interface Unread {
  kind:
    | 'missing'
    | 'path'
    | 'rows'
    | 'page'
    | 'parent'
    | 'redirect'
    | 'ambiguous'
    | 'base'
    | 'history'
    | 'syntax'
    | 'endless'
    | 'fault';
  /** The absolute path of the file that it stands in. */
  file?: string;
  /** Its code, or what went wrong. */
  text?: string;
  /** The pattern that it belongs to. */
  pattern?: string;
  /** The imports that it leaves in doubt. */
  imports?: TableImport[];
}

export interface AppRoute {
  pattern: string;
  /** The imports that the router runs for its URLs, outermost first. */
  imports: TableImport[];
  /** The file that starts its router, which may itself be loaded lazily. */
  routerFile: string;
}

/** What an app's router says of its URLs. It is plain data. */
export interface AppRoutes {
  /** In the order in which the router picks. */
  routes: AppRoute[];
  /** Whether the router keeps the path in the fragment. */
  hash: boolean;
  /** The files that hold routes. Each `import()` in them must be accounted for. */
  tableFiles: string[];
  /** Imports that were read and that no URL needs, such as those of error components. */
  unneeded: TableImport[];
  unread: Unread[];
  /** Whether some of the routes come from where no evaluation can follow, such as a server. */
  hasGaps: boolean;
  /** The files above as their authors wrote them, in which a message's line is looked up. */
  sources: Record<string, string>;
}
