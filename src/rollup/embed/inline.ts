import path from 'node:path';
import type { OutputBundle } from 'rollup';
import { inlineStatement, type RuntimePath } from '../../core/embed/inline-json.js';
import { show, type Problems } from '../../core/problems.js';
import type { RouteFiles } from '../../core/output/route-files.js';
import { chunksIn, type Key } from '../read/chunks.js';
import { addFirstLine } from './first-line.js';

const PLACEHOLDER = /!~\{[\w$]+\}~/g;
const ENCODED_PLACEHOLDER = /!~%7B([\w$]+)%7D~/g;

/** A provisional manifest with its placeholders spelled as the bundler looks for them. */
export const withPlaceholders = (provisional: string): string =>
  provisional.replace(ENCODED_PLACEHOLDER, '!~{$1}~');

/** The line that holds the manifest. */
export const lineOf = (json: string, hashInput: string): string =>
  `${inlineStatement(json)}/*${hashInput}*/`;

/** What inlining takes, once names are final. */
export interface Inlining {
  /** The chunks that get the manifest, each with the text that entered its hash. */
  hashInputs: Map<Key, string>;
  /** The manifest as compact JSON text. */
  json: string;
  bundle: OutputBundle;
  problems: Problems;
}

/** What the bundler has made of a provisional manifest. */
function filled(provisional: string, bundle: OutputBundle): string {
  const hashes = new Map<string, string>();
  for (const [key, { fileName }] of chunksIn(bundle)) {
    for (const { 0: placeholder, index } of key.matchAll(PLACEHOLDER)) {
      hashes.set(placeholder, fileName.slice(index, index + placeholder.length));
    }
  }
  return provisional.replace(PLACEHOLDER, (placeholder) => hashes.get(placeholder) ?? placeholder);
}

/**
 * Under Rollup, each carrier has the provisional manifest on a line of its own. That is the final manifest, unless a
 * plugin changed the bundle late or a callback read a hash.
 */
export function finalizeInlined(
  provisional: string,
  { hashInputs, json, bundle, problems }: Inlining,
): void {
  if (filled(provisional, bundle) === json) return;
  for (const [key, chunk] of chunksIn(bundle)) {
    const hashInput = hashInputs.get(key);
    if (!hashInput) continue;
    const lines = chunk.code.split('\n');
    const index = lines.findIndex((line) => line.endsWith(`/*${hashInput}*/`));
    if (index !== -1) {
      chunk.code = lines.with(index, lineOf(json, hashInput)).join('\n');
      continue;
    }
    problems.error(
      `The manifest in ${show(chunk.fileName)} cannot be brought up to date, since another ` +
        `plugin rewrote it. Put this plugin after that one, or set "inline: false".`,
    );
  }
}

/** How a module finds the output folder from its own URL. */
function runtimePathOf(fileName: string, routes: RouteFiles): RuntimePath {
  const hrefs = [...routes.values()].flat().map(({ asset }) => asset.href);
  const up = path.posix.relative(`/${path.posix.dirname(fileName)}`, '/') || '.';
  return {
    prefix: './',
    hrefs: new Set(hrefs.filter((href) => href.startsWith('./'))),
    folder: `new URL("${up}/",import.meta.url)`,
  };
}

/**
 * Under Vite, the manifest goes in last, as Vite's own list of files does: stylesheets are merged
 * and chunks deleted after hashing. `relativeRoutes` is given if the base is relative.
 */
export function addManifests(
  { hashInputs, json, bundle, problems }: Inlining,
  relativeRoutes: RouteFiles | undefined,
): void {
  const chunks = chunksIn(bundle);
  for (const key of hashInputs.keys()) {
    const chunk = chunks.get(key);
    if (chunk) {
      const runtime = relativeRoutes && runtimePathOf(chunk.fileName, relativeRoutes);
      addFirstLine(chunk, inlineStatement(json, runtime), bundle);
    } else {
      problems.warn(
        `The manifest cannot be inlined in ${show(key.replace(PLACEHOLDER, '[hash]'))}, since ` +
          `another plugin took that file out of the bundle. Set "inline: false".`,
      );
    }
  }
}
