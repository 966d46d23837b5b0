import path from 'node:path';
import type { OutputAsset, OutputBundle } from 'rollup';
import { withHintScript } from '../core/embed/hint-script.js';
import type { BuildEntry } from '../core/graph.js';
import type { HtmlOptions } from '../core/options/types.js';
import type { ListedFile } from '../core/output/route-files.js';
import { readTags, type HtmlTag } from '../core/parse/html.js';
import { fromRoot } from '../core/plan/routes-option.js';
import type { Problems } from '../core/problems.js';
import { withNewDigests } from '../rollup/read/digests.js';
import { isSourceOf } from '../rollup/read/page-files.js';
import { pagesIn, type PageText } from '../rollup/read/pages.js';
import type { Built } from '../rollup/run.js';
import type { ViteConfig } from './platform.js';

/** Gives a function that makes a URL under `./` relative to a page that may be in a folder. */
function relativeTo(page: string): (file: ListedFile) => string {
  const up = path.posix.relative(`/${path.posix.dirname(page)}`, '/');
  return ({ asset: { href } }) => (up && href.startsWith('./') ? up + href.slice(1) : href);
}

const scriptIn = (html: string): HtmlTag | undefined =>
  html.includes('data-routes')
    ? readTags(html).find((tag) => tag.tagName === 'script' && 'data-routes' in tag.attributes)
    : undefined;

/** The scripts that preload the URL's route, in the pages of one output. */
export class HintScripts {
  /** The entries whose pages have been given a script. */
  private readonly served = new Set<BuildEntry>();

  constructor(
    private readonly options: HtmlOptions,
    private readonly config: ViteConfig,
    private readonly isRelative: boolean,
  ) {}

  /** A page with its script, which takes the place of an earlier one. */
  addTo(page: PageText, built: Built): string {
    const { graph, plan, routes, contents } = built;
    const entry = [...plan.entries].find((each) => isSourceOf(page, each, graph.root));
    if (!entry) return page.html;
    const earlier = this.served.has(entry) ? scriptIn(page.html) : undefined;
    const bare = earlier
      ? page.html.slice(0, earlier.start) + page.html.slice(earlier.end)
      : page.html;

    // Vite makes its own URLs relative to where the page's source is.
    const hrefOf = this.isRelative ? relativeTo(fromRoot(graph.root, entry.file!)) : undefined;
    const facts = { plan, routes, entries: [entry], hrefOf, contentOf: contents.bytesOf };
    const html = withHintScript(bare, facts, this.optionsFor(built, earlier));
    const { text } = scriptIn(html) ?? {};
    this.served.add(entry);
    // A plugin may have put the earlier script's hash into the page's policy.
    return earlier?.text && text ? withNewDigests(html, earlier.text, text) : html;
  }

  addToAll(bundle: OutputBundle, built: Built, problems: Problems): void {
    const pages = pagesIn(bundle, built.graph.root);
    if (pages.length === 0) {
      problems.warn(
        `"html" is set, but this build has no HTML page. Where a server writes the pages, remove ` +
          `the option and use route-manifest-plugin/server.`,
      );
    }
    for (const page of pages) (bundle[page.name] as OutputAsset).source = this.addTo(page, built);
  }

  /** Fills in what Vite's config, or a plugin that gave the earlier script a nonce, already says. */
  private optionsFor({ routes, plan }: Built, earlier: HtmlTag | undefined): HtmlOptions {
    const { options, config } = this;
    // A base on a CDN says nothing of where the pages are, and patterns may spell the base out.
    const isSpelled = [...routes.keys()].some((pattern) => `${pattern}/`.startsWith(config.base));
    const isStripped = config.base.startsWith('/') && !options.hash && !isSpelled && !plan.router;
    return {
      ...options,
      base: options.base ?? (isStripped ? config.base : undefined),
      nonce: options.nonce ?? config.html?.cspNonce ?? earlier?.attributes.nonce,
    };
  }
}
