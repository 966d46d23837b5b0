import path from 'node:path';
import type HtmlWebpackPlugin from 'html-webpack-plugin';
import type { Compilation, Compiler } from 'webpack';
import { show, type Problems } from '../core/problems.js';
import { htmlHooksOf, type HtmlHooks } from '../webpack/read/html-plugins.js';
import { NAME, problemsOf } from '../webpack/read/problems.js';
import { linksFor } from './links.js';
import { PageFiles } from './page-files.js';
import { Placement } from './placement.js';
import { isAmong, type Settings } from './settings.js';
import { urlOf, type Link, type Tag } from './tags.js';

type HtmlOptions = HtmlWebpackPlugin.Options;

/**
 * After the SRI plugins, at 10,000. Hints copy the digests that those put on the page's tags, and
 * webpack-subresource-integrity would give one to every link, even to a font or an origin.
 */
const LAST = { name: NAME, stage: 20_000 };

function getsHints(name: string, { filename }: HtmlOptions, settings: Settings): boolean {
  const { includeHtmlNames, excludeHtmlNames } = settings;
  const names = typeof filename === 'string' ? [name, filename] : [name];
  return (
    (!includeHtmlNames || names.some((n) => isAmong(includeHtmlNames, n))) &&
    !names.some((n) => isAmong(excludeHtmlNames || [], n))
  );
}

const entriesOf = (compilation: Compilation, { chunks, excludeChunks }: HtmlOptions): string[] =>
  [...compilation.entrypoints.keys()].filter(
    (name) => (!Array.isArray(chunks) || chunks.includes(name)) && !excludeChunks?.includes(name),
  );

/** Whether a template names a file that one of the tags loads, under any prefix. */
const namesAny = (html: string, tags: Tag[]): boolean =>
  tags.some((tag) => {
    const url = tag.tagName === 'script' && urlOf(tag);
    return url && html.includes(path.posix.basename(url.replace(/\?.*/s, '')));
  });

function warnOfUnknownNames(compilation: Compilation, { include }: Settings, to: Problems): void {
  const known = {
    chunk: [...compilation.chunks].flatMap(({ name }) => name ?? []),
    entry: [...compilation.entrypoints.keys()],
  };
  for (const kind of ['chunk', 'entry'] as const) {
    for (const name of (kind === 'chunk' ? include.chunks : include.entries) ?? []) {
      if (known[kind].some((other) => isAmong([name], other))) continue;
      to.warn(
        `The "include" option of PreloadPlugin has ${show(name)}, which is the name of no ${kind}. ` +
          `This build's are ${show(known[kind].sort())}.`,
      );
    }
  }
}

function addHints(compilation: Compilation, allHooks: HtmlHooks[], settings: Settings): void {
  const problems = problemsOf(compilation);
  const pages = new Map<string, { placement: Placement; linksWith(tags: Tag[]): Link[] }>();
  let files: PageFiles;

  // Just before RouteManifestPlugin adds the manifest, which is no file for `allAssets` to hint.
  const stage = compilation.compiler.webpack.Compilation.PROCESS_ASSETS_STAGE_DEV_TOOLING - 2;
  compilation.hooks.processAssets.tap({ name: NAME, stage }, () => {
    warnOfUnknownNames(compilation, settings, problems);
    files = new PageFiles(compilation, settings);
  });

  for (const hooks of allHooks) {
    hooks.alterAssetTagGroups.tap(LAST, (data) => {
      const { outputName: name, publicPath, headTags, bodyTags } = data;
      const options: HtmlOptions = data.plugin.options ?? {};
      if (!getsHints(name, options, settings)) return data;
      // Only Rspack's plugin has this field. It escapes the tags that it injects.
      const isRspacks = 'compilationId' in data;
      // html-webpack-plugin keeps a page while its initial files stay, though lazy ones change.
      if (!isRspacks) options.cache = false;

      const own = files.of({ name, publicPath, entries: entriesOf(compilation, options) });
      const linksWith = (tags: Tag[]): Link[] => [
        ...settings.preconnect,
        ...linksFor(own, { name, tags }, settings, problems),
      ];
      const placement = new Placement(name, !isRspacks || options.inject === false);
      pages.set(name, { placement, linksWith });
      const links = linksWith([...headTags, ...bodyTags]);
      return Object.assign(data, { headTags: placement.addTo(headTags, bodyTags, links) });
    });

    hooks.afterTemplateExecution.tap(LAST, (data) => {
      const { outputName, html, headTags, bodyTags } = data;
      if (!pages.has(outputName)) return data;
      const { placement, linksWith } = pages.get(outputName)!;
      if (data.plugin.options?.inject !== false) {
        return Object.assign(data, { headTags: placement.withoutRepeats(headTags, html) });
      }
      data.html = placement.withoutPrintedRepeats(html);
      if (namesAny(html, [...headTags, ...bodyTags])) {
        data.html = placement.writtenInto(data.html, headTags, linksWith);
      }
      return data;
    });

    hooks.beforeEmit.tap(LAST, (data) => {
      const placement = pages.get(data.outputName)?.placement;
      if (placement) data.html = placement.withoutEarlyModules(data.html);
      return data;
    });
  }
}

export function applyPlugin(compiler: Compiler, settings: Settings): void {
  compiler.hooks.thisCompilation.tap(NAME, (compilation) => {
    const hooks = htmlHooksOf(compilation);
    if (hooks.length > 0) return addHints(compilation, hooks, settings);
    problemsOf(compilation).error(
      'PreloadPlugin adds hints to the pages of an HTML plugin, and this config has none. Add ' +
        '"new HtmlWebpackPlugin()" or "new rspack.HtmlRspackPlugin()" to "plugins".',
    );
  });
}
