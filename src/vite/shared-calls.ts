import type { InputOptions, Plugin, RenderedChunk } from 'rollup';
import { NAME } from '../rollup/problems.js';
import type { ViteConfig } from './platform.js';

type RenderChunk = Extract<Plugin['renderChunk'], (...args: never[]) => unknown>;

/** Our hooks that are called for every chunk. */
export interface ChunkHooks {
  /** It changes no code. */
  renderChunk(...args: Parameters<RenderChunk>): Promise<void> | null;
  augmentChunkHash(chunk: RenderedChunk): string | undefined;
}

/** It has both hooks, and is the last of Vite's plugins to give a chunk files or rewrite its code. */
const CSS_PLUGIN = 'vite:css-post';

/** Vite's others, whose `renderChunk` comes before that one's or only fills in the output's format. */
const HARMLESS = /^vite:(asset|worker|build-import-analysis)$/;

/** Whether a chunk's code is as final after the CSS plugin as it would be in a hook of our own. */
function isCssPluginLast(plugins: Plugin[], { build }: ViteConfig): boolean {
  const isHarmless = ({ name, renderChunk }: Plugin): boolean =>
    !renderChunk ||
    name === CSS_PLUGIN ||
    name.startsWith(NAME) ||
    HARMLESS.test(name) ||
    // Vite 8.0 lists this one also where it is not asked for.
    (name === 'vite:terser' && build.minify !== 'terser');
  const outputs = [build.rolldownOptions.output ?? []].flat();
  return plugins.every(isHarmless) && !outputs.some((output) => output.plugins);
}

/**
 * Each call of a hook crosses from Rolldown's threads to Node's, and for a thousand chunks that takes
 * longer than our work in them. Vite's CSS plugin is called for each chunk anyway. So this gives
 * options in which `hooks` run inside its calls, and not in the plugin that has them as its
 * `api`. Where that could give another result, it gives nothing.
 */
export function withSharedCalls(
  options: InputOptions,
  config: ViteConfig,
  hooks: ChunkHooks,
): InputOptions | null {
  const plugins = [options.plugins].flat() as Plugin[];
  // Another plugin's `options` hook may have added a list or a promise.
  if (!plugins.every((plugin) => plugin?.name) || !isCssPluginLast(plugins, config)) return null;
  const css = plugins.find(({ name }) => name === CSS_PLUGIN);
  const ours = plugins.find(({ api, renderChunk }) => api === hooks && renderChunk);
  const { renderChunk, augmentChunkHash } = css ?? {};
  if (!ours || typeof renderChunk !== 'function' || typeof augmentChunkHash !== 'function') {
    return null;
  }

  const both: Plugin = {
    ...css!,
    async renderChunk(code, ...rest) {
      const result = await renderChunk.call(this, code, ...rest);
      const rendered = typeof result === 'string' ? result : (result?.code ?? code);
      await hooks.renderChunk(rendered, ...rest);
      return result;
    },
    augmentChunkHash(chunk) {
      const [own, added] = [augmentChunkHash.call(this, chunk), hooks.augmentChunkHash(chunk)];
      return added ? (own ?? '') + added : own;
    },
  };
  const without = { ...ours, renderChunk: undefined, augmentChunkHash: undefined };
  return { ...options, plugins: plugins.map((p) => (p === css ? both : p === ours ? without : p)) };
}
