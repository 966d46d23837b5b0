import type { Compilation, Module } from 'webpack';
import type { ChunkReader } from '../read/load-files.js';
import { namesIn, type OutputFiles } from '../read/output-files.js';
import type { RoutePlan } from '../read/route-plan.js';
import type { RuntimeFacts } from '../read/runtime-facts.js';
import type { ChunkRecord } from './chunk-record.js';
import type { RouteAnswers } from './route-answers.js';

/** Whether a compilation is one of a series in which the time counts, and sizes do not. */
export const isDeveloping = ({ compiler, options }: Compilation): boolean =>
  compiler.watchMode && options.mode === 'development';

/** Results that depend on one plan, each kept for as long as its other inputs stay. */
export class Results {
  private readonly kept = new Map<string, { inputs: unknown[]; value: unknown }>();

  get<T>(name: string, inputs: unknown[], make: () => T, isCurrent?: (value: T) => boolean): T {
    const known = this.kept.get(name) as { inputs: unknown[]; value: T } | undefined;
    const isSame = known?.inputs.every((input, at) => input === inputs[at]);
    if (known && isSame && (isCurrent?.(known.value) ?? true)) return known.value;
    const value = make();
    this.kept.set(name, { inputs, value });
    return value;
  }
}

/** A plan, with all that it was made from. Most edits change none of that. */
export interface LastBuild {
  routePlan: RoutePlan;
  results: Results;
  output: OutputFiles;
  /** The facts that belong to no chunk, as JSON. */
  facts: string;
  runtime: RuntimeFacts;
  chunks: ChunkRecord;
  answers: RouteAnswers;
}

function hasFiles(compilation: Compilation, output: OutputFiles): boolean {
  const names = namesIn(compilation);
  const added = names.filter((name) => !output.has(name));
  return (
    names.length - added.length === output.size &&
    added.every((name) => compilation.getAsset(name)!.info.hotModuleReplacement)
  );
}

/** Whether a compilation would give the last build's plan again. `edited` is from `innerEdits`. */
export const readsAlike = (
  compilation: Compilation,
  last: LastBuild,
  facts: string,
  read: ChunkReader,
  edited: Module[] | undefined,
): boolean =>
  facts === last.facts &&
  hasFiles(compilation, last.output) &&
  last.chunks.matches(compilation, read, edited) &&
  last.answers.areSame();
