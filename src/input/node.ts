interface Modules {
  buffer: typeof import('node:buffer');
  crypto: typeof import('node:crypto');
  fs: typeof import('node:fs');
  path: typeof import('node:path');
  url: typeof import('node:url');
  v8: typeof import('node:v8');
}

/** One of Node's modules. An import would keep the whole entry point out of edge runtimes. */
export function node<Name extends keyof Modules>(name: Name): Modules[Name] {
  const found = globalThis.process?.getBuiltinModule?.(`node:${name}`);
  if (found) return found as Modules[Name];
  throw new Error(
    'This runtime cannot read files. Give "manifest" and "declare" as objects, ' +
      'and set "bust" to "version" or false.',
  );
}

/** The absolute path of a file that is given by path or by `file:` URL. */
export const absolutePath = (file: string | URL): string =>
  /^file:/.test(String(file))
    ? node('url').fileURLToPath(String(file))
    : node('path').resolve(String(file));
