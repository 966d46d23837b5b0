import path from 'node:path';
import type { OutputAsset } from 'rollup';
import { withHintScript } from '../core/embed/hint-script.js';
import type { HtmlOptions } from '../core/options/types.js';
import type { ListedFile } from '../core/output/route-files.js';
import { fromRoot } from '../core/plan/routes-option.js';
import type { Built } from '../rollup/run.js';

/** Gives a function that makes a URL under `./` relative to a page that may be in a folder. */
function relativeTo(page: string): (file: ListedFile) => string {
  const up = path.posix.relative(`/${path.posix.dirname(page)}`, '/');
  return ({ asset: { href } }) => (up && href.startsWith('./') ? up + href.slice(1) : href);
}

/** Puts the script that preloads the URL's route into the page of each HTML entry. */
export function addHintScripts(built: Built, options: HtmlOptions, isRelative: boolean): void {
  const { graph, plan, routes, contents, bundle, problems } = built;
  const pages = Object.values(bundle).filter(
    (file): file is OutputAsset => file.type === 'asset' && file.fileName.endsWith('.html'),
  );
  if (pages.length === 0) {
    problems.warn(
      `"html" is set, but this build has no HTML page. Where a server writes the pages, remove ` +
        `the option and use route-manifest-plugin/server.`,
    );
  }

  for (const entry of plan.entries) {
    const name = fromRoot(graph.root, entry.file!);
    const page = pages.find(({ originalFileNames = [], fileName }) =>
      [fileName, ...originalFileNames].some((source) => fromRoot(graph.root, source) === name),
    );
    if (!page) continue;
    // Vite makes its own URLs relative to where the page's source is.
    const hrefOf = isRelative ? relativeTo(name) : undefined;
    const html = Buffer.from(page.source).toString();
    const facts = { plan, routes, entries: [entry], hrefOf, contentOf: contents.bytesOf };
    page.source = withHintScript(html, facts, options);
  }
}
