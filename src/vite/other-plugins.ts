import fs from 'node:fs';
import type { Plugin, ResolvedConfig } from 'vite';
import { NAME } from '../rollup/problems.js';

/** What the other plugins of a config may do to a bundle. */
export interface OtherPlugins {
  /** Whether one reads pages last, as those do that hash inline scripts for a policy. */
  readsPagesLast: boolean;
  /** vite-plugin-sri-gen takes any `*manifest.json` for Vite's, and then loads chunks otherwise. */
  mistakesOurFile: boolean;
  /** Pages are written after hashing, so this stands in a hash for what plugins do to them. */
  pageInputs: unknown;
}

type PageHook = Plugin['transformIndexHtml'];

const handlerOf = (hook: PageHook): unknown => (typeof hook === 'object' ? hook.handler : hook);

export function otherPluginsOf({ plugins, configFileDependencies }: ResolvedConfig): OtherPlugins {
  const others = plugins.filter(({ name }) => !name?.startsWith(NAME));
  const hooks = others.flatMap(({ transformIndexHtml }) => transformIndexHtml ?? []);
  // Their options are in the config's files.
  const files = hooks.length > 0 ? configFileDependencies.filter((f) => fs.existsSync(f)) : [];
  return {
    readsPagesLast: hooks.some((hook) => typeof hook === 'object' && hook.order === 'post'),
    mistakesOurFile: others.some(({ name }) => name === 'vite-plugin-sri-gen'),
    pageInputs: [
      hooks.map((hook) => String(handlerOf(hook))),
      files.map((file) => fs.readFileSync(file, 'utf8')).sort(),
    ],
  };
}
