import { paramsOf } from '../manifest/matcher.js';
import type { Contents } from './contents.js';
import { valueAt } from './declared/data.js';
import type { DeclaredAsset } from './declared/types.js';
import { withNonces } from './links.js';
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
  readonly #nonce: string | undefined;
  #added?: Listing[];
  #found?: Found;
  #contents?: Contents;

  constructor(lookup: Lookup, url: string, nonce?: string) {
    this.#lookup = lookup;
    this.#url = url;
    this.#nonce = nonce;
  }

  /** What the middleware sends, which is not for the app to see. */
  static contentsOf(page: RequestPage): Contents {
    const { route, path } = page.#find();
    return (page.#contents ??= route.contentsOf(page.#url, path, page.#added));
  }

  static headersOf(page: RequestPage): Map<string, string[]> {
    return page.#find().route.built.headers;
  }

  #find(): Found {
    return (this.#found ??= this.#lookup(this.#url));
  }

  get pattern(): string | undefined {
    return this.#find().route.pattern;
  }

  get params(): Record<string, string> {
    const { match } = this.#find();
    return match ? paramsOf(match) : {};
  }

  get files(): PageAsset[] {
    return RequestPage.contentsOf(this).listings.map(({ built, asset }) =>
      copyAsset(built ?? asset),
    );
  }

  get links(): string[] {
    const nonces = { script: this.#nonce, style: this.#nonce };
    return withNonces(RequestPage.contentsOf(this).links, nonces).map(({ value }) => value);
  }

  readonly tags = (options: TagsOptions = {}): string =>
    renderTags(RequestPage.contentsOf(this).assets, {
      ...options,
      nonce: options.nonce ?? this.#nonce,
    });

  readonly add = (asset: string | DeclaredAsset): Page => {
    const listing = this.#find().route.declared.listingOfAdded(asset);
    (this.#added ??= []).push(listing);
    this.#contents = undefined;
    return this;
  };

  readonly get = <T>(path?: string): T | undefined =>
    valueAt(this.#find().route.own.data, path) as T | undefined;

  /** `JSON.stringify` does not see getters. */
  toJSON(): Pick<Page, 'pattern' | 'params' | 'files' | 'links'> {
    const { pattern, params, files, links } = this;
    return { pattern, params, files, links };
  }
}
