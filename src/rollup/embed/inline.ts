import path from 'node:path';
import type { OutputBundle, OutputChunk } from 'rollup';
import { inlineStatement, type RuntimePath } from '../../core/embed/inline-json.js';
import type { RouteFiles } from '../../core/output/route-files.js';
import { show } from '../../core/problems.js';
import { chunksIn, PLACEHOLDER, type Key } from '../read/chunks.js';
import type { ManifestRun } from '../run.js';
import { addFirstLine } from './first-line.js';
import { updateDigests } from './page-digests.js';

const ENCODED_PLACEHOLDER = /!~%7B([\w$]+)%7D~/g;

/** The provisional manifest, with its placeholders spelled as the bundler looks for them. */
const withPlaceholders = (run: ManifestRun): string =>
  run.provisional().replace(ENCODED_PLACEHOLDER, '!~{$1}~');

/** A chunk that another app's page may load leaves that page's manifest alone. */
function statementOf(run: ManifestRun, key: Key, json: string, runtime?: RuntimePath): string {
  const statement = inlineStatement(json, runtime);
  return run.isShared(key) ? `if("undefined"==typeof __rmanifest){${statement}}` : statement;
}

const lineOf = (run: ManifestRun, key: Key, json: string): string =>
  `${statementOf(run, key, json)}/*${run.hashInputs().get(key)}*/`;

/** The line that holds the manifest under Rollup, which fills in the hashes. */
export const provisionalLine = (run: ManifestRun, key: Key): string =>
  lineOf(run, key, withPlaceholders(run));

/** What the bundler has made of a provisional manifest. */
function filled(provisional: string, chunks: Map<Key, OutputChunk>): string {
  const hashes = new Map<string, string>();
  for (const [key, { fileName }] of chunks) {
    for (const { 0: placeholder, index } of key.matchAll(PLACEHOLDER)) {
      hashes.set(placeholder, fileName.slice(index, index + placeholder.length));
    }
  }
  return provisional.replace(PLACEHOLDER, (placeholder) => hashes.get(placeholder) ?? placeholder);
}

/**
 * Under Rollup, each carrier has the provisional manifest on a line of its own. That is the final
 * one, unless a plugin changed the bundle late, a callback read a hash, or a file's content counts.
 */
export function finalizeInlined(run: ManifestRun, json: string, bundle: OutputBundle): void {
  const chunks = chunksIn(bundle);
  if (filled(withPlaceholders(run), chunks) === json) return;
  for (const [key, hashInput] of run.hashInputs()) {
    const chunk = chunks.get(key);
    if (!chunk) continue;
    const before = chunk.code;
    const lines = before.split('\n');
    const index = lines.findIndex((line) => line.endsWith(`/*${hashInput}*/`));
    if (index !== -1) {
      chunk.code = lines.with(index, lineOf(run, key, json)).join('\n');
      updateDigests(bundle, before, chunk.code);
      continue;
    }
    run.problems.error(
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

/** The statement that each carrier has been given under Vite. */
export type Statements = Map<Key, string>;

/**
 * Under Vite, the manifest goes in after hashing, as Vite's own list of files does: stylesheets are
 * merged and chunks deleted by then. A second call replaces what the first has added.
 * `relativeRoutes` is given if the base is relative.
 */
export function addManifests(
  run: ManifestRun,
  json: string,
  bundle: OutputBundle,
  statements: Statements,
  relativeRoutes: RouteFiles | undefined,
): void {
  const chunks = chunksIn(bundle);
  for (const key of run.hashInputs().keys()) {
    const [chunk, earlier] = [chunks.get(key), statements.get(key)];
    if (!chunk) {
      if (earlier) continue;
      run.problems.warn(
        `The manifest cannot be inlined in ${show(key.replace(PLACEHOLDER, '[hash]'))}, since ` +
          `another plugin took that file out of the bundle. Set "inline: false".`,
      );
      continue;
    }
    const runtime = relativeRoutes && runtimePathOf(chunk.fileName, relativeRoutes);
    // Vite has yet to fill in its own markers, and would do so in a user's text.
    const statement = statementOf(run, key, json, runtime).replaceAll('__VITE_', '_\\x5fVITE_');
    const before = chunk.code;
    if (earlier) chunk.code = before.replace(earlier, () => statement);
    else addFirstLine(chunk, statement, bundle);
    statements.set(key, statement);
    updateDigests(bundle, before, chunk.code);
  }
}
