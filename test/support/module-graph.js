// Gives an app's files to the router's reader as a bundler would, after one of the usual compilers.
const path = require('node:path').posix;
const esbuild = require('esbuild');

const withoutJsx = (file, code, options) =>
  esbuild.transformSync(code, {
    loader: path.extname(file).slice(1),
    jsx: 'automatic',
    tsconfigRaw: { compilerOptions: { experimentalDecorators: true } },
    ...options,
  }).code;

const COMPILERS = {
  esbuild: withoutJsx,
  'esbuild for ES2016, with createElement': (file, code) =>
    withoutJsx(file, `import React from 'react';\n${code}`, {
      jsx: 'transform',
      target: 'es2016',
      supported: { 'dynamic-import': true, 'import-meta': true },
    }),
  'Babel for ES5': (file, code) =>
    require('@babel/core').transformSync(withoutJsx(file, code), {
      configFile: false,
      presets: [[require('@babel/preset-env'), { modules: false, targets: 'ie 11' }]],
    }).code,
  'swc for ES5': (file, code) =>
    require('@rspack/core').experiments.swc.transformSync(code, {
      filename: file,
      jsc: {
        target: 'es5',
        parser: { syntax: 'typescript', tsx: file.endsWith('x'), decorators: true },
        transform: { react: { runtime: 'automatic' }, legacyDecorator: true },
      },
    }).code,
  'TypeScript for ES5': (fileName, code) =>
    require('typescript').transpileModule(code, {
      fileName,
      compilerOptions: {
        target: 'es5',
        module: 'esnext',
        jsx: 'react-jsx',
        experimentalDecorators: true,
      },
    }).outputText,
};

const STATIC = /\b(?:from|import)\s*["']([^"']+)/g;
const DYNAMIC = /\bimport\(\s*["']([^"']+)["']\s*\)/g;

/** A request that leads to none of the files is a package's, or a page that need not be read. */
function moduleGraphOf(files, compiler = 'esbuild', more = {}) {
  const codes = new Map(
    Object.entries(files).map(([file, code]) => [`/${file}`, COMPILERS[compiler](file, code)]),
  );
  const resolve = (importer, request) => {
    const target = request.startsWith('.') && path.join(path.dirname(importer), request);
    return [...codes.keys()].find((id) => id.replace(/(\/index)?\.\w+$/, '') === target);
  };
  const requestsIn = (id, syntax = DYNAMIC) =>
    [...codes.get(id).matchAll(syntax)].map(([, text]) => text);
  const importersOf = (id, syntax) =>
    [...codes.keys()].filter((from) =>
      requestsIn(from, syntax).some((text) => resolve(from, text) === id),
    );
  return {
    ids: new Set(codes.keys()),
    codeOf: (id) => codes.get(id) ?? '',
    sourceOf: (file) => files[file.slice(1)],
    fileOf: (id) => id,
    resolve,
    importersOf: (id) => ({ static: importersOf(id, STATIC), dynamic: importersOf(id, DYNAMIC) }),
    defines: {},
    requestsIn,
    ...more,
  };
}

/** What the reader says of an app: each URL's imports by their last names, and what it left open. */
function readApp({ files, visits = {}, hints, defines = {}, documentBase }, compiler) {
  const { readRouter } = require('../../dist/routers/read');
  const { match } = require('../../dist/manifest/match');
  const graph = moduleGraphOf(files, compiler, { defines, documentBase: () => documentBase });
  const { routes, hash, unread, unneeded, tableFiles } = readRouter(graph, hints);

  const nameOf = ({ request }) => path.basename(request);
  const manifest = Object.fromEntries(
    routes.map(({ pattern, imports }) => [pattern, imports.map(nameOf)]),
  );
  const needs = (url) => {
    const { pattern, files: names } = match(manifest, url);
    return pattern === undefined ? null : names.join(' ');
  };
  const claimed = [...routes.flatMap(({ imports }) => imports), ...unneeded];
  const unclaimed = tableFiles.flatMap((importer) =>
    graph
      .requestsIn(importer)
      .filter(
        (request) => !claimed.some((one) => one.importer === importer && one.request === request),
      )
      .map((request) => nameOf({ request })),
  );
  return {
    visits: Object.fromEntries(Object.keys(visits).map((url) => [url, needs(url)])),
    hash,
    unread: [...new Set(unread.map(({ kind, text }) => (kind === 'fault' ? text : kind)))].sort(),
    unclaimed: [...new Set(unclaimed)].sort(),
  };
}

module.exports = { COMPILERS: Object.keys(COMPILERS), moduleGraphOf, readApp };
