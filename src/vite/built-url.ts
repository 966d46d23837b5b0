import { show } from '../core/problems.js';
import type { Platform } from '../rollup/platform.js';
import { resolveUrl, urlBeside, withoutQuery } from '../rollup/read/urls.js';
import type { ViteConfig } from './platform.js';

/**
 * A user's callback is also asked about files that Vite would not ask about, and may refuse those.
 * Where Vite's own question fails, Vite reports it.
 */
function answerOf<T>(ask: () => T): T | undefined {
  try {
    return ask();
  } catch {
    return undefined;
  }
}

/** How `experimental.renderBuiltUrl` moves files. `warn` is told of URLs left to the run time. */
export function builtUrls(
  { base, build, experimental: { renderBuiltUrl } }: ViteConfig,
  copied: Map<string, string>,
  warn: (message: string) => void,
): Pick<Platform, 'urlOf' | 'preloadedOf'> {
  if (!renderBuiltUrl) return {};
  let hasWarned = false;

  return {
    urlOf(name, referrer) {
      const answer = answerOf(() =>
        renderBuiltUrl(name, {
          type: copied.has(withoutQuery(name)) ? 'public' : 'asset',
          hostId: referrer.id ?? referrer.name,
          hostType: referrer.type,
          ssr: false,
        }),
      );
      const { runtime, relative = base === '' || base === './' } =
        (typeof answer === 'object' && answer) || {};
      if (runtime) {
        if (hasWarned) return undefined;
        hasWarned = true;
        warn(
          `"experimental.renderBuiltUrl" leaves URLs to the run time, so the manifest lists those ` +
            `files under ${show(base)}. Set the "publicPath" option to where they are served.`,
        );
        return undefined;
      }
      const given = typeof answer === 'string' && answer;
      if (!given && relative) return urlBeside(name, referrer);
      return resolveUrl(given || base + name, referrer.baseUrl ?? referrer.url);
    },

    preloadedOf(scripts, hostId) {
      if (!build.modulePreload) return [];
      const { resolveDependencies } = build.modulePreload;
      const host = { hostId, hostType: 'js' } as const;
      return answerOf(() => resolveDependencies?.(scripts[0]!, scripts, host)) ?? scripts;
    },
  };
}
