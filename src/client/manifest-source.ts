import type { Manifest } from '../manifest/types.js';
import type { RouteOptions } from './options.js';
import { resolve } from './page.js';

/** Read it at each use: it is decoded late, and anew when the public path changes. */
export const inlinedManifest = (): Manifest | undefined =>
  (window as { __rmanifest?: Manifest }).__rmanifest;

const downloads = new Map<string, Promise<Manifest>>();

async function download(href: string): Promise<Manifest> {
  try {
    const response = await fetch(href);
    if (!response.ok) throw response;
    return await response.json();
  } catch (cause) {
    downloads.delete(href);
    throw new Error(`Cannot read the manifest ${href}`, { cause });
  }
}

/** The manifest that the option names, or nothing for the inlined one. Rejects if it is missing. */
export async function loadManifest({ manifest }: RouteOptions): Promise<Manifest | undefined> {
  if (typeof manifest == 'string' || manifest instanceof URL) {
    const { href } = resolve(manifest);
    if (!downloads.has(href)) downloads.set(href, download(href));
    return downloads.get(href);
  }
  if (manifest || inlinedManifest()) return manifest;
  throw new Error('No window.__rmanifest: set "inline" or "manifest"');
}
