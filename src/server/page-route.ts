import type { Path } from '../manifest/path.js';
import type { BuiltRoute } from './built.js';
import { Contents } from './contents.js';
import type { Declared } from './declared/compile.js';
import type { DeclaredRoute } from './declared/route.js';
import { fitsTemplates, templatesOf } from './declared/templates.js';
import { applyTransforms } from './declared/transform.js';
import { arrange, type Listing } from './listing.js';
import type { AssetsOptions } from './types.js';

/** URLs choose among the combinations of templates, so the number that is kept has a limit. */
const MOST_VARIANTS = 32;

/** What the URLs that match one pattern of the manifest and one declared pattern have in common. */
export class PageRoute {
  readonly #variants = new Map<string, Contents>();
  #plain?: Contents;

  constructor(
    readonly pattern: string | undefined,
    readonly built: BuiltRoute,
    readonly own: DeclaredRoute,
    readonly declared: Declared,
    private readonly options: AssetsOptions,
  ) {}

  /** How many assets and the like it may come to hold. */
  get size(): number {
    const { built, own, declared } = this;
    const assets = built.listings.length + built.links.length + own.listings.length + 1;
    const variants = Math.min(2 ** declared.templates.size, MOST_VARIANTS);
    return assets * variants + built.headers.size + own.data.length;
  }

  /** What a URL gets, with the assets that were added to its page. */
  contentsOf(url: string, path: Path, added: Listing[] | undefined): Contents {
    if (this.#plain && !added) return this.#plain;
    const { pattern, built, own, declared, options } = this;
    const templates = templatesOf(declared.templates, path);
    const isShared = !added && declared.transforms.length === 0;
    const variant = Object.values(templates).map(Number).join('');
    if (isShared && this.#variants.has(variant)) return this.#variants.get(variant)!;

    const listings = arrange(
      [...built.listings, ...own.listings, ...(added ?? [])].filter((listing) =>
        fitsTemplates(listing.templates, templates),
      ),
    );
    const final = applyTransforms(declared.transforms, listings, { url, pattern, templates });
    const contents = new Contents(final, built.links, { ...options, pattern });
    if (isShared && variant === '') this.#plain = contents;
    else if (isShared && this.#variants.size < MOST_VARIANTS) this.#variants.set(variant, contents);
    return contents;
  }
}
