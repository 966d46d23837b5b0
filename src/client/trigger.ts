import type { ListenOptions } from './options.js';

/**
 * Decides when the links under `roots` are due, until `signal` aborts. It calls `start` for a link
 * that is, and gets the speculation rules that were added for it, which it removes again when the
 * link is no longer a likely next page.
 */
export type Trigger = (
  roots: ParentNode[],
  options: ListenOptions,
  signal: AbortSignal,
  start: (link: HTMLAnchorElement) => Element[],
) => void;
