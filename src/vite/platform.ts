import fs from 'node:fs';
import type { OutputBundle } from 'rollup';
import type { ResolvedConfig } from 'vite';
import { hasImportMap } from '../core/parse/head.js';
import { typeOf } from '../manifest/file-type.js';
import type { Platform } from '../rollup/platform.js';
import type { Chunks } from '../rollup/read/chunks.js';
import { builtUrls } from './built-url.js';
import { definesOf } from './defines.js';
import { PUBLIC_MARKER, PublicFiles } from './public-files.js';
import type { Seen } from './seen.js';

/** The config of one of Vite's environments. */
export type ViteConfig = Pick<
  ResolvedConfig,
  'root' | 'base' | 'env' | 'define' | 'publicDir' | 'build' | 'experimental' | 'html'
> & {
  /** Set by `@vitejs/plugin-legacy`, whose second output goes in the same folder. */
  isOutputOptionsForLegacyChunks?(options: object): boolean;
};

/** The stylesheet of `cssCodeSplit: false` has this source, or under Vite 5 this name and none. */
const commonStyleIn = (bundle: OutputBundle): string | undefined =>
  Object.values(bundle).find(
    (file) => file.type === 'asset' && (file.originalFileName ?? file.name) === 'style.css',
  )?.fileName;

/** All that the one stylesheet of `cssCodeSplit: false` is made of, after the chunks are hashed. */
function commonStyleInputs(chunks: Chunks, { styles }: Seen, { build }: ViteConfig): unknown {
  const parts = [...chunks.values()].map(({ moduleIds, imports, dynamicImports, referred }) => {
    // An asset's id depends on the order of loading. Its file name is among those referred to.
    const texts = moduleIds.flatMap((id) => styles.get(id)?.replace(ASSET_MARKER, '') ?? []);
    return [texts, imports, dynamicImports, referred];
  });
  return [parts, build.cssMinify, build.cssTarget];
}

const ASSET_MARKER = /__VITE_ASSET__[\w$-]+/g;

const hasSourceImportMap = (file: string | null): boolean =>
  Boolean(file?.endsWith('.html') && fs.existsSync(file)) &&
  hasImportMap(fs.readFileSync(file!, 'utf8'));

/** `warn` is told of URLs that only the run time knows. */
export function vitePlatform(
  config: ViteConfig,
  seen: Seen,
  warn: (message: string) => void,
): Omit<Platform, 'inputs'> {
  const { root, base, build } = config;
  const publicFiles = new PublicFiles(config);
  const isPublic = (marker: string): boolean => marker.includes('PUBLIC');

  return {
    root,
    base: base || './',
    defines: definesOf(config),
    hasCorsStyles: true,
    hasImportMap: Boolean(
      build.rolldownOptions &&
      (build.chunkImportMap || build.rolldownOptions.experimental?.chunkImportMap),
    ),
    copied: publicFiles.paths,
    ...builtUrls(config, publicFiles.paths, warn),
    commonStyleIn: build.cssCodeSplit ? undefined : commonStyleIn,

    unrecordedIn({ key }, contents) {
      const markers = seen.markers.get(key);
      if (!markers) return undefined;
      const { certain, possible } = publicFiles.namedBy(markers.filter(isPublic));
      const workers = markers.every(isPublic) ? [] : contents.assets();
      return { certain, possible: [...possible, ...workers.filter((n) => typeOf(n) === 'script')] };
    },

    hiddenInputsOf(chunks) {
      const inStyles = [...seen.styles.values()].flatMap((css) => css.match(PUBLIC_MARKER) ?? []);
      const inScripts = [...seen.markers.values()].flat().filter(isPublic);
      const entries = [...chunks.values()].filter(({ entryName }) => entryName !== undefined);
      return [
        publicFiles.sizesOf([...inStyles, ...inScripts]),
        !build.cssCodeSplit && commonStyleInputs(chunks, seen, config),
        entries.map(({ facade }) => hasSourceImportMap(facade)),
        seen.pagePlugins,
      ];
    },
  };
}
