import { createHash } from 'node:crypto';
import type { Load } from '../../core/graph.js';
import type { Settings } from '../../core/options/types.js';
import { routesAsData, type Plan } from '../../core/plan/plan.js';
import { allImported, PLACEHOLDER, reachedFrom, type Chunk, type Chunks } from '../read/chunks.js';
import type { ChunkedGraph } from '../read/graph.js';
import type { Platform } from '../platform.js';

/** Rolldown marks each module with its path from the working directory. */
const REGION = /^\s*\/\/#region .*/gm;

/** The options that the plan stands for, and those that the inlined manifest does not depend on. */
const NOT_HASHED = /^(routes|router|entries|sort|filename|hasOwnFilename|minify|html|budgets)$/;

/** Another release of the plugin may make other text of the same inputs. */
// eslint-disable-next-line @typescript-eslint/no-require-imports
const { version: VERSION } = require('../../../package.json') as { version: string };

export interface ManifestInputs {
  graph: ChunkedGraph;
  plan: Plan;
  chunks: Chunks;
  settings: Settings;
  platform: Platform;
  /** What `watchAssets` has seen. */
  unhashedAssets: Map<string, string>;
  /** Makes the manifest's JSON text from provisional names. */
  provisional(): string;
}

export const shortDigest = (bytes: string | Uint8Array): string =>
  createHash('sha256').update(bytes).digest('hex').slice(0, 12);

const digestOf = (inputs: unknown): string => shortDigest(JSON.stringify(inputs));

/** The chunks whose hashes the bundler folds into those of `starts` by itself. */
const hashedWith = (starts: Iterable<Chunk>, chunks: Chunks): Set<Chunk> =>
  reachedFrom(starts, chunks, (key) => key.search(PLACEHOLDER) !== -1);

/**
 * Gives a function that digests all that the final manifest depends on and a carrier's own hash does
 * not cover. With the digest in that hash, the carrier is renamed whenever its manifest changes.
 */
export function createHashInputs(input: ManifestInputs): (carrier: Chunk) => string {
  const { graph, plan, chunks, settings, platform } = input;
  const starts = new Set<Chunk>();
  const idOf = (load: Load): string => {
    const { key, holder } = graph.starts.get(load)!;
    starts.add(chunks.get(key)!);
    return key + (holder ?? '');
  };
  const routes = routesAsData(plan, idOf);
  const listed = allImported(starts, chunks);

  const options = Object.entries(settings).filter(([name]) => !NOT_HASHED.test(name));
  // What a callback will answer shows only by asking. It may answer otherwise for a final name.
  const isAsked = platform.urlOf || options.some(([, value]) => typeof value === 'function');
  const common = digestOf([
    VERSION,
    routes,
    [...plan.entries].map(({ name }) => name),
    options.sort().map(([name, value]) => [name, JSON.stringify(value), String(value)]),
    isAsked ? input.provisional() : undefined,
    listed.map(({ imports, styles, referred }) => [imports, styles, referred]),
    [...input.unhashedAssets].sort(),
    platform.hiddenInputsOf?.(chunks),
    [platform.base, platform.hasImportMap],
  ]);

  // A listed chunk is also renamed by what it loads lazily, which need not be a route.
  const inputs = [...hashedWith(listed, chunks)];
  return (carrier) => {
    const covered = platform.hasImportMap ? new Set([carrier]) : hashedWith([carrier], chunks);
    const others = inputs
      .filter((chunk) => !covered.has(chunk))
      .map(({ code, styles }) => [shortDigest(code.replace(REGION, '')), styles]);
    return digestOf([common, others, graph.shared.has(carrier.key)]);
  };
}
