import type { Compilation } from 'webpack';
import type { BuildEntry, BuildGraph } from '../../core/graph.js';
import { hrefOf } from '../../core/output/href.js';
import { withHintScript, type Page } from '../../core/embed/hint-script.js';
import type { Settings } from '../../core/options/types.js';
import type { Problems } from '../../core/problems.js';
import { typeOf } from '../../manifest/file-type.js';
import { decodeSegment } from '../../manifest/path.js';
import type { ProvisionalManifest } from '../emit/provisional-manifest.js';
import type { CachedPlan } from '../watch/plan-cache.js';
import { htmlHooksOf, oldHtmlPluginMessage } from '../read/html-plugins.js';
import { NAME } from '../read/problems.js';
import { contentHashesIn, readOutputFiles } from '../read/output-files.js';
import { isAuto } from '../read/public-path.js';
import type { UpdateNames } from './rename-entry.js';

/** What is known of a build by the time its pages are made. */
export interface Built extends CachedPlan {
  provisional: ProvisionalManifest;
  updateNames: UpdateNames;
  /** The digest of a file that is named as in the graph. */
  digestOf?: (name: string) => string;
}

/** What an HTML plugin puts in one page's tags. */
interface PageAssets {
  publicPath: string;
  js: string[];
}

const pathOf = (url: string): string =>
  url
    .replace(/[?#].*/s, '')
    .split('/')
    .map(decodeSegment)
    .join('/');

function entriesOn(compilation: Compilation, assets: PageAssets, graph: BuildGraph): BuildEntry[] {
  const names = new Set(assets.js.map((url) => pathOf(url.slice(assets.publicPath.length))));
  return graph.entries.filter((entry) =>
    [...compilation.entrypoints.get(entry.name)!.getEntrypointChunk().files].some(
      (name) => typeOf(name) === 'script' && names.has(pathOf(name)),
    ),
  );
}

/** Gives each page of the build's HTML plugins the script that preloads its current route. */
export function addHintScripts(
  compilation: Compilation,
  settings: Settings,
  problems: Problems,
  getBuilt: () => Built | undefined,
): void {
  const allHooks = htmlHooksOf(compilation);
  const tooOld = oldHtmlPluginMessage(compilation.compiler, 'The "html" option');
  if (tooOld) return problems.error(tooOld);
  if (allHooks.length === 0) {
    problems.error(
      'The "html" option needs a page to write to. Add html-webpack-plugin or Rspack\'s ' +
        'HtmlRspackPlugin to "plugins", or remove the option.',
    );
  }

  const addScript = (html: string, assets: PageAssets, built: Built): string => {
    const { routePlan, provisional, updateNames, digestOf } = built;
    const entries = entriesOn(compilation, assets, routePlan.graph);
    // Under `auto`, lazy files are found from the entry's URL, which the page gives.
    const followsPage =
      isAuto(compilation) && [settings, ...entries].every((at) => at.publicPath === undefined);
    const page: Page = {
      plan: routePlan.plan,
      routes: provisional.routes,
      entries,
      hrefOf: ({ name, asset }) =>
        updateNames(followsPage ? hrefOf(assets.publicPath, name) : asset.href),
      contentOf: (name) => compilation.getAsset(updateNames(name))?.source.source(),
      hashes: contentHashesIn(readOutputFiles(compilation)),
      integrityOf: digestOf && (({ name }) => digestOf(name)),
    };
    return withHintScript(html, page, settings.html || {});
  };

  for (const { beforeAssetTagGeneration, beforeEmit } of allHooks) {
    const assetsByPage = new Map<string, PageAssets>();
    beforeAssetTagGeneration.tap(NAME, (data) => {
      assetsByPage.set(data.outputName, { ...data.assets, js: [...data.assets.js] });
      return data;
    });
    // Early, so that a plugin which hashes inline scripts for a policy sees this one.
    beforeEmit.tap({ name: NAME, stage: -100 }, (data) => {
      const [assets, built] = [assetsByPage.get(data.outputName), getBuilt()];
      if (!assets || !built) return data;
      const inputs = [built.provisional, data.html, JSON.stringify(assets)];
      data.html = built.results.get(`page ${data.outputName}`, inputs, () =>
        addScript(data.html, assets, built),
      );
      return data;
    });
  }
}
