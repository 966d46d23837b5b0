import type { Plugin } from 'rollup';
import { NAME } from '../rollup/problems.js';
import type { Key } from '../rollup/read/chunks.js';
import type { ViteConfig } from './platform.js';

const STYLESHEET = /\.(css|less|sass|scss|styl|stylus|pcss|postcss|sss)($|\?)/;

/** The markers of public files, and before Vite 8 of workers, which no chunk's metadata lists. */
const MARKER = /__VITE_(?:PUBLIC|WORKER)_ASSET__[\da-f]{8}/g;

/** What was seen of a build before Vite took it away. */
export interface Seen {
  /** Each stylesheet's compiled text, by module id. */
  styles: Map<string, string>;
  /** The markers in each chunk's code. */
  markers: Map<Key, string[]>;
  /** What `watchAssets` has seen. */
  unhashedAssets: Map<string, string>;
  /** What stands for the work of other plugins on the pages. */
  pagePlugins: unknown;
}

/** The plugin that notes the stylesheets and the markers. */
export const watcherFor = (seen: Seen, { build }: ViteConfig): Plugin => ({
  name: `${NAME}:watch`,

  transform: {
    filter: { id: STYLESHEET, code: build.cssCodeSplit ? '__VITE_PUBLIC_' : undefined },
    handler(css, id) {
      if (STYLESHEET.test(id)) seen.styles.set(id, css);
    },
  },

  renderChunk: {
    order: 'pre',
    // Only Rolldown takes a filter here.
    ...{ filter: { code: ['__VITE_PUBLIC_', '__VITE_WORKER_'] } },
    handler(code, chunk) {
      const markers = code.match(MARKER);
      if (markers) seen.markers.set(chunk.fileName, markers);
      return null;
    },
  },
});
