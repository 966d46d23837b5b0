import type { Manifest } from '../manifest/types.js';
import type { RouteOptions } from './options.js';

/** Read it at each use: it is decoded late, and anew when the public path changes. */
export const inlinedManifest = (): Manifest | undefined =>
  (window as { __rmanifest?: Manifest }).__rmanifest;

/** The manifest that the option names, or nothing for the inlined one. Rejects if it is missing. */
export const loadManifest = async ({ manifest }: RouteOptions): Promise<Manifest | undefined> => {
  if (typeof manifest == 'string' || manifest instanceof URL) {
    // Its name has no hash, and it may be served as immutable like the files beside it.
    const response = await fetch(manifest, { cache: 'no-cache' });
    if (response.ok) return response.json();
  } else if (manifest ?? inlinedManifest()) {
    return manifest;
  }
  throw Error(`No manifest at ${manifest ?? 'window.__rmanifest'}`);
};
