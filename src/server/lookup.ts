import { segmentsOf } from '../manifest/path.js';
import type { Route } from '../manifest/router.js';
import { indexManifest, type Built } from './built.js';
import type { PageSources } from './contents.js';
import { compileDeclarations, type Declared } from './declared/compile.js';
import { readDeclarations } from './declared/reader.js';
import { live } from './reload.js';
import { absolutePath, node } from '../input/node.js';
import { failIn, isRecord } from '../input/source.js';
import { checkManifest, readManifest } from './manifest-reader.js';
import type { AssetsOptions } from './types.js';

/** Where a URL stands in the manifest and in the declarations. */
export interface Found extends PageSources {
  /** The pattern that the page reports, with its captures. */
  match: [Route, RegExpExecArray] | undefined;
}

export type Lookup = (url: string) => Found;

function loadManifest({ manifest = {}, publicPath }: AssetsOptions): () => Built {
  if (isRecord(manifest)) {
    checkManifest(manifest, failIn({ name: 'The "manifest" option', value: manifest }));
    return live(() => indexManifest(manifest, publicPath));
  }
  const file = absolutePath(manifest);
  return live((track) => {
    track(file);
    return indexManifest(readManifest(file), publicPath);
  });
}

function loadDeclarations({ declare = { routes: {} }, publicPath }: AssetsOptions): () => Declared {
  if (typeof declare !== 'string' && !(declare instanceof URL)) {
    const source = { name: 'The "declare" option', value: declare };
    return live((track) => compileDeclarations(source, { folder: '.', publicPath, track }));
  }
  const file = absolutePath(declare);
  const folder = node('path').dirname(file);
  return live((track) => {
    track(file);
    return compileDeclarations(readDeclarations(file), { folder, publicPath, track });
  });
}

/** Reads and checks the inputs, and gives the function that finds a URL in both. */
export function createLookup(options: AssetsOptions): Lookup {
  const currentManifest = loadManifest(options);
  const currentDeclarations = loadDeclarations(options);
  const base = segmentsOf(options.base ?? '').map((segment) => segment.toLowerCase());

  function find(url: string, manifest: Built, declared: Declared): Found {
    const segments = segmentsOf(url);
    const isInBase = base.every((segment, index) => segment === segments[index]?.toLowerCase());
    if (isInBase) segments.splice(0, base.length);

    const builtMatch = isInBase ? manifest.router(segments)[0] : undefined;
    const declaredMatch = isInBase ? declared.find(segments) : undefined;
    return {
      match: builtMatch ?? declaredMatch,
      pattern: (builtMatch ?? declaredMatch)?.[0].pattern,
      segments,
      built: manifest.routeOf(builtMatch?.[0].pattern),
      route: declared.routeOf(declaredMatch?.[0].pattern),
      declared,
    };
  }

  const prefix = options.base?.replace(/\/$/, '') ?? '';
  let known: { manifest: Built; declared: Declared; paths: Map<string, Found> } | undefined;

  return (url) => {
    const manifest = currentManifest();
    const declared = currentDeclarations();
    if (known?.manifest !== manifest || known.declared !== declared) {
      known = { manifest, declared, paths: new Map() };
    }
    const query = url.indexOf('?');
    const path = query === -1 ? url : url.slice(0, query);
    let found = known.paths.get(path);
    if (!found) {
      found = find(path, manifest, declared);
      // Only a path that is spelt as its pattern is kept, so there is at most one for each.
      if (found.match && path === prefix + found.match[0].pattern) known.paths.set(path, found);
    }
    return found;
  };
}
