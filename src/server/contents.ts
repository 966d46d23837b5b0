import type { BuiltRoute } from './built.js';
import type { Declared } from './declared/compile.js';
import type { DeclaredRoute } from './declared/inheritance.js';
import { fitsTemplates, templatesOf } from './declared/templates.js';
import { applyTransforms } from './declared/transform.js';
import { fitLinks, linksOf, newLinks, SEPARATOR, type Link } from './links.js';
import { arrange, type Listing } from './listing.js';
import type { PageAsset } from './page-asset.js';

/** What the manifest and the declarations have for one URL. */
export interface PageSources {
  pattern: string | undefined;
  /** The decoded segments of the path below `base`. */
  segments: string[];
  built: BuiltRoute;
  route: DeclaredRoute;
  declared: Declared;
  /** Kept by `contentsOf` where it depends on nothing else. */
  contents?: Contents;
}

/** A page's assets in their final order. Requests share one unless the app's code has a say. */
export class Contents {
  readonly assets: PageAsset[];
  #links?: Link[];
  #header?: { maxBytes: number; value: string };

  constructor(
    readonly listings: Listing[],
    readonly built: BuiltRoute,
  ) {
    this.assets = listings.map(({ asset }) => asset);
  }

  get links(): Link[] {
    return (this.#links ??= newLinks([...linksOf(this.assets), ...this.built.links], []));
  }

  /** The value of a Link header that has no other links. */
  linkHeader(maxBytes: number): string {
    if (this.#header?.maxBytes !== maxBytes) {
      this.#header = { maxBytes, value: fitLinks(this.links, maxBytes).join(SEPARATOR) };
    }
    return this.#header.value;
  }
}

/** URLs choose among the combinations of templates, so the number that is kept has a limit. */
const MOST_VARIANTS = 32;

const shared = new WeakMap<BuiltRoute, WeakMap<DeclaredRoute, Map<string, Contents>>>();

function variantsOf({ built, route }: PageSources): Map<string, Contents> {
  const byRoute = shared.get(built) ?? shared.set(built, new WeakMap()).get(built)!;
  return byRoute.get(route) ?? byRoute.set(route, new Map()).get(route)!;
}

/** What a URL gets, with the assets that were added to its page. */
export function contentsOf(found: PageSources, url: string, added: Listing[]): Contents {
  if (found.contents && added.length === 0) return found.contents;
  const { built, route, declared, pattern, segments } = found;
  const templates = templatesOf(declared.templates, segments);
  const list = (): Listing[] =>
    arrange(
      [...built.listings, ...route.listings, ...added].filter((listing) =>
        fitsTemplates(listing.templates, templates),
      ),
    );

  if (declared.transforms.length > 0) {
    const context = { url, pattern, templates };
    return new Contents(applyTransforms(declared.transforms, list(), context), built);
  }
  if (added.length > 0) return new Contents(list(), built);

  const variants = variantsOf(found);
  const variant = Object.values(templates).join();
  let contents = variants.get(variant);
  if (!contents) {
    contents = new Contents(list(), built);
    if (variants.size < MOST_VARIANTS) variants.set(variant, contents);
  }
  if (declared.templates.size === 0) found.contents = contents;
  return contents;
}
