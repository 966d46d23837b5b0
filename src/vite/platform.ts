import fs from 'node:fs';
import path from 'node:path';
import type { OutputBundle } from 'rollup';
import type { ResolvedConfig } from 'vite';
import { show } from '../core/problems.js';
import { fromRoot } from '../core/plan/routes-option.js';
import { definesOf } from './defines.js';
import type { Platform } from '../rollup/platform.js';

/** The config of one of Vite's environments. */
export type ViteConfig = Pick<
  ResolvedConfig,
  'root' | 'base' | 'env' | 'define' | 'publicDir' | 'build' | 'experimental'
>;

function publicFiles({ publicDir, build }: ViteConfig): Map<string, string> {
  if (!publicDir || !build.copyPublicDir || !fs.existsSync(publicDir)) return new Map();
  const names = fs.readdirSync(publicDir, { recursive: true, encoding: 'utf8' });
  const files = names
    .map((name) => path.join(publicDir, name))
    .filter((file) => fs.statSync(file, { throwIfNoEntry: false })?.isFile());
  return new Map(files.map((file) => [fromRoot(publicDir, file), file]));
}

/** The stylesheet of `cssCodeSplit: false` has this source, or under Vite 5 this name and none. */
const commonStyleIn = (bundle: OutputBundle): string | undefined =>
  Object.values(bundle).find(
    (file) => file.type === 'asset' && (file.originalFileName ?? file.name) === 'style.css',
  )?.fileName;

/**
 * What a module's compiled CSS adds to the manifest after hashing: the public files that it names,
 * and with `cssCodeSplit: false` its part in the one stylesheet's hash.
 */
export function hiddenInputIn(css: string, { build }: ViteConfig): string | undefined {
  if (build.cssCodeSplit) return css.match(/__VITE_PUBLIC_ASSET__\w+/g)?.join();
  // An asset's id depends on the order of loading. Its file name is in the chunk's metadata.
  return JSON.stringify([
    css.replace(/__VITE_ASSET__[\w$]{22}/g, ''),
    build.cssMinify,
    build.cssTarget,
  ]);
}

/** `hiddenInputs` is by module id. `warn` is told of URLs that only the run time knows. */
export function vitePlatform(
  config: ViteConfig,
  hiddenInputs: Map<string, string | undefined>,
  warn: (message: string) => void,
): Platform {
  const { root, base, build, experimental } = config;
  const copied = publicFiles(config);
  let hasWarned = false;

  const urlOf: Platform['urlOf'] = (name, { type: hostType, name: hostId }) => {
    const type = copied.has(name) ? 'public' : 'asset';
    const url = experimental.renderBuiltUrl?.(name, { type, hostId, hostType, ssr: false });
    if (typeof url === 'object' && url.runtime && !hasWarned) {
      hasWarned = true;
      warn(
        `"experimental.renderBuiltUrl" leaves URLs to the run time, so the manifest lists those ` +
          `files under ${show(base)}. Set the "publicPath" option to where they are served.`,
      );
    }
    return (typeof url === 'string' && url) || undefined;
  };

  return {
    root,
    base: base || './',
    defines: definesOf(config),
    hasCorsStyles: true,
    hasImportMap: Boolean(
      build.chunkImportMap || build.rolldownOptions?.experimental?.chunkImportMap,
    ),
    copied,
    urlOf,
    commonStyleIn: build.cssCodeSplit ? undefined : commonStyleIn,
    hiddenInputOf: (id) => hiddenInputs.get(id),
  };
}
