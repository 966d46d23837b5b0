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

/** It has both hooks, and is the last of Vite's plugins to name a chunk's files or rewrite its code. */
const HOST = 'vite:css-post';

/** The others whose `renderChunk` comes before the host's, or only fills in the output's format. */
const HARMLESS = /^vite:(asset|worker|build-import-analysis)$/;

/** Whether a chunk's code is as final after the host as it would be in a hook of our own. */
function isHostLast(plugins: Plugin[], { build }: ViteConfig): boolean {
  const outputs = [build.rolldownOptions.output ?? []].flat();
  const mayRewrite = ({ name, renderChunk }: Plugin): unknown =>
    renderChunk && name !== HOST && !HARMLESS.test(name) && !name?.startsWith(NAME);
  return !plugins.some(mayRewrite) && !outputs.some((output) => output.plugins);
}

/**
 * Each call of a hook crosses from Rolldown's threads to Node's, and for a thousand chunks that takes
 * longer than our work in them. Vite's CSS plugin is called for each chunk anyway. So this gives
 * options in which `hooks` run inside its calls, and the plugin that has `guest` as its `api` lacks
 * them. Where that could give another result, it gives nothing.
 */
export function withSharedCalls(
  options: InputOptions,
  config: ViteConfig,
  hooks: ChunkHooks,
): InputOptions | null {
  const plugins = [options.plugins].flat() as Plugin[];
  const isPlain = (plugin: Plugin): boolean => Boolean(plugin?.name);
  if (!plugins.every(isPlain) || !isHostLast(plugins, config)) return null;
  const host = plugins.find(({ name }) => name === HOST);
  const guest = plugins.find(({ api, renderChunk }) => api === hooks && renderChunk);
  const { renderChunk, augmentChunkHash } = host ?? {};
  if (!guest || typeof renderChunk !== 'function' || typeof augmentChunkHash !== 'function') {
    return null;
  }

  const both: Plugin = {
    ...host!,
    async renderChunk(code, ...rest) {
      const result = await renderChunk.call(this, code, ...rest);
      const rendered = typeof result === 'string' ? result : (result?.code ?? code);
      await hooks.renderChunk(rendered, ...rest);
      return result;
    },
    augmentChunkHash(chunk) {
      const [own, ours] = [augmentChunkHash.call(this, chunk), hooks.augmentChunkHash(chunk)];
      return ours ? (own ?? '') + ours : own;
    },
  };
  const rest = { ...guest, renderChunk: undefined, augmentChunkHash: undefined };
  return { ...options, plugins: plugins.map((p) => (p === host ? both : p === guest ? rest : p)) };
}
