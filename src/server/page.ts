import { contentsOf, type Contents } from './contents.js';
import { valueAt } from './declared/data.js';
import type { DeclaredAsset } from './declared/types.js';
import { copyAsset, type Listing } from './listing.js';
import type { Found, Lookup } from './lookup.js';
import { renderTags } from './tags.js';
import type { PageAsset } from './page-asset.js';
import type { Page, TagsOptions } from './types.js';

/**
 * The page of one request. Every request gets one and most never read it, so nothing is looked up
 * before it is asked for. Its methods are bound, for templates that take them apart.
 */
export class RequestPage implements Page {
  readonly #lookup: Lookup;
  readonly #url: string;
  readonly #added: Listing[] = [];
  #found?: Found;
  #contents?: Contents;

  constructor(lookup: Lookup, url: string) {
    this.#lookup = lookup;
    this.#url = url;
  }

  /** What the middleware sends, which is not for the app to see. */
  static contentsOf(page: RequestPage): Contents {
    return (page.#contents ??= contentsOf(page.#find(), page.#url, page.#added));
  }

  static headersOf(page: RequestPage): Map<string, string[]> {
    return page.#find().built.headers;
  }

  #find(): Found {
    return (this.#found ??= this.#lookup(this.#url));
  }

  get pattern(): string | undefined {
    return this.#find().pattern;
  }

  get params(): Record<string, string> {
    const [route, captures] = this.#find().match ?? [];
    const values = route?.keys.map((key, index) => [
      key,
      captures![index + 1]?.replace(/\0/g, '/'),
    ]);
    return Object.fromEntries(values?.filter(([, value]) => value !== undefined) ?? []);
  }

  get files(): PageAsset[] {
    return RequestPage.contentsOf(this).listings.map(({ built, asset }) =>
      copyAsset(built ?? asset),
    );
  }

  get links(): string[] {
    return RequestPage.contentsOf(this).links.map(({ value }) => value);
  }

  readonly tags = (options: TagsOptions = {}): string =>
    renderTags(RequestPage.contentsOf(this).assets, options);

  readonly add = (asset: string | DeclaredAsset): Page => {
    this.#added.push(this.#find().declared.listingOfAdded(asset));
    this.#contents = undefined;
    return this;
  };

  readonly get = <T>(path?: string): T | undefined =>
    valueAt(this.#find().route.data, path) as T | undefined;

  /** `JSON.stringify` does not see getters. */
  toJSON(): Pick<Page, 'pattern' | 'params' | 'files' | 'links'> {
    const { pattern, params, files, links } = this;
    return { pattern, params, files, links };
  }
}
