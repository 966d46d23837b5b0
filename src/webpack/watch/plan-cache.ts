import type { Compilation } from 'webpack';
import type { Settings } from '../../core/options/types.js';
import type { AppRoutes } from '../../routers/types.js';
import { withDependencies } from '../read/graph.js';
import type { Digests } from '../read/integrity.js';
import { chunkReader, type ChunkReader } from '../read/load-files.js';
import { readOutputFiles, type OutputFiles } from '../read/output-files.js';
import { publicPathOf } from '../read/public-path.js';
import type { RuntimeFacts } from '../read/runtime-facts.js';
import { addFiles, planBuild, type Planned, type RoutePlan } from '../read/route-plan.js';
import { ChunkRecord } from './chunk-record.js';
import { isDeveloping, readsAlike, Results, type LastBuild } from './last-build.js';
import { RouteAnswers } from './route-answers.js';

export interface PlanInput {
  appRoutes: AppRoutes | undefined;
  runtime: RuntimeFacts;
  digests: Digests | undefined;
  /** The plan, if it was needed before the hashes were made. */
  planned: Planned | undefined;
}

export interface CachedPlan {
  routePlan: RoutePlan;
  results: Results;
  output: OutputFiles;
}

/** The facts of a compilation that a plan depends on and that belong to no chunk. */
function factsOf(compilation: Compilation, { appRoutes, runtime }: PlanInput): string {
  const entries = [...compilation.entrypoints].map(([name, entrypoint]) => [
    name,
    withDependencies(entrypoint).map(({ chunks }) => chunks.map(({ id }) => id)),
  ]);
  return JSON.stringify([publicPathOf(compilation), entries, [...runtime.preloads], appRoutes]);
}

/** Reads each compilation of a compiler, or finds that the last one's plan still holds. */
export class PlanCache {
  private last: LastBuild | undefined;

  constructor(private readonly settings: Settings) {}

  read(compilation: Compilation, input: PlanInput): CachedPlan {
    const { settings, last } = this;
    const { appRoutes, runtime, digests } = input;
    const publicPath = settings.publicPath ?? publicPathOf(compilation);
    const integrityOf = digests && ((name: string): string => digests.placeholderFor(name));
    const readerOf = (output: OutputFiles, path = publicPath): ChunkReader =>
      chunkReader(compilation, output, settings.publicPath ?? path, integrityOf);

    // The placeholders for digests belong to one compilation.
    const facts = isDeveloping(compilation) && !digests && factsOf(compilation, input);
    this.last = undefined;
    if (facts && last && readsAlike(compilation, last, facts, readerOf(last.output))) {
      return (this.last = last);
    }

    const answers = facts ? new RouteAnswers(settings) : undefined;
    const planned =
      input.planned ?? planBuild(compilation, answers?.settings ?? settings, appRoutes);
    const output = readOutputFiles(compilation);
    const readChunk = readerOf(output);
    const routePlan = addFiles(compilation, planned, {
      readChunk,
      readerFor: (path) => readerOf(output, path),
      preloads: runtime.preloads,
    });
    const read = { routePlan, results: new Results(), output };
    if (facts && answers && routePlan.messages.errors.length === 0) {
      const chunks = new ChunkRecord(compilation, planned.chunked, readChunk);
      this.last = { ...read, facts, chunks, answers };
    }
    return read;
  }
}
