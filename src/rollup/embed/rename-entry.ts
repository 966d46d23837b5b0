import { createHash } from 'node:crypto';
import type { Settings } from '../../core/options/types.js';
import type { Plan } from '../../core/plan/plan.js';
import { inRequestOrder, type Chunk, type Chunks } from '../read/chunks.js';
import type { ChunkedGraph } from '../read/graph.js';
import type { Platform } from '../platform.js';

/** Rolldown marks each module with its path from the working directory. */
const REGION = /^\s*\/\/#region .*/gm;

export interface ManifestInputs {
  graph: ChunkedGraph;
  plan: Plan;
  chunks: Chunks;
  /** The manifest's JSON text, made from provisional names. */
  provisional: string;
  settings: Settings;
  platform: Platform;
}

const digestOf = (inputs: unknown): string =>
  createHash('sha256').update(JSON.stringify(inputs)).digest('hex').slice(0, 12);

/** The chunks whose hashes the bundler folds into that of `start` by itself. */
function hashedWith(start: Chunk, chunks: Chunks): Set<Chunk | undefined> {
  const reached = new Set<Chunk | undefined>([start]);
  for (const chunk of reached) {
    const keys = chunk ? [...chunk.imports, ...chunk.dynamicImports] : [];
    for (const key of keys) reached.add(chunks.get(key));
  }
  return reached;
}

/**
 * Gives a function that digests all that the final manifest depends on and a carrier's own hash does
 * not cover. With the digest in that hash, the carrier is renamed whenever its manifest changes.
 */
export function createHashInputs(input: ManifestInputs): (carrier: Chunk) => string {
  const { graph, plan, chunks, provisional, settings, platform } = input;
  const keys = new Set([...plan.routes.values()].flat(2).map((l) => graph.starts.get(l)!.key));
  const listed = new Set([...keys].flatMap((key) => inRequestOrder(chunks.get(key)!, chunks)));

  // A callback may answer otherwise for a final name than it did for a provisional one.
  const callbacks = [settings.assets, settings.format, settings.headers].map((option) =>
    typeof option === 'function' ? String(option) : option,
  );
  const attachments = [...listed].map(({ styles, referred }) => [styles, referred]);
  const hidden = [...chunks.values()].flatMap(({ moduleIds }) =>
    moduleIds.flatMap((id) => platform.hiddenInputOf?.(id) ?? []),
  );
  const common = digestOf([provisional, callbacks, attachments, hidden, platform.base]);

  return (carrier) => {
    const covered = platform.hasImportMap ? new Set([carrier]) : hashedWith(carrier, chunks);
    const others = [...listed].filter((chunk) => !covered.has(chunk));
    return digestOf([common, others.map(({ code }) => digestOf(code.replace(REGION, '')))]);
  };
}
