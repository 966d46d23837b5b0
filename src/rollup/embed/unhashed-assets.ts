import type { OutputOptions, PreRenderedAsset } from 'rollup';
import { shortDigest } from './rename-entry.js';

const HASH = /\[hash\b/;

/**
 * The manifest depends on what stylesheets say and images weigh, for which a hashed name stands.
 * For other names, this gives options that note each asset's digest as the bundler names it.
 */
export function watchAssets(
  options: OutputOptions,
  digests: Map<string, string>,
): OutputOptions | null {
  const { assetFileNames: given = '[hash]' } = options;
  if (typeof given === 'string' && HASH.test(given)) return null;

  const assetFileNames = (asset: PreRenderedAsset): string => {
    const pattern = typeof given === 'string' ? given : given(asset);
    const key = [asset.originalFileName, asset.name].join();
    if (!HASH.test(pattern)) digests.set(key, shortDigest(asset.source));
    return pattern;
  };
  return { ...options, assetFileNames };
}
