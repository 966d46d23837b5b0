/** An `import()` of a route table. */
export interface TableImport {
  /** The absolute path of the file that holds it. */
  importer: string;
  /** Its text, with a template's values filled in. */
  request: string;
}

/** What an app's router says of its URLs. It is plain data. */
export interface AppRoutes {
  /** In the order in which the router picks, each with the imports that it runs for those URLs. */
  routes: { pattern: string; imports: TableImport[] }[];
  /** Whether the router keeps the path in the fragment. */
  hash: boolean;
}
