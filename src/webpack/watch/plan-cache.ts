import type { Compilation, Module } from 'webpack';
import type { Settings } from '../../core/options/types.js';
import type { AppRoutes } from '../../routers/types.js';
import { withDependencies } from '../read/graph.js';
import type { Digests } from '../read/integrity.js';
import { chunkReader, type ChunkReader } from '../read/load-files.js';
import { readOutputFiles, type OutputFiles } from '../read/output-files.js';
import { NAME } from '../read/problems.js';
import { publicPathOf } from '../read/public-path.js';
import type { RuntimeFacts } from '../read/runtime-facts.js';
import { addFiles, planBuild, type Planned, type RoutePlan } from '../read/route-plan.js';
import { ChunkRecord } from './chunk-record.js';
import { isDeveloping, readsAlike, Results, type LastBuild } from './last-build.js';
import { RouteAnswers } from './route-answers.js';
import { canFollowEdits, SourceEdits } from './source-edits.js';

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
  private readonly edits = new SourceEdits();
  private last: LastBuild | undefined;
  /** The compilation that has begun and is not read yet, with its edits if they stay inside scripts. */
  private open: { edited?: Module[] } | undefined;

  constructor(private readonly settings: Settings) {}

  /** As a compilation starts: sees to it that `runtime` is filled by the time of `read`. */
  begin(compilation: Compilation, runtime: RuntimeFacts): void {
    // The edits of a compilation that was never read are not known.
    const last = this.open ? undefined : this.last;
    const open: PlanCache['open'] = (this.open = {});
    if (!isDeveloping(compilation) || !canFollowEdits(compilation))
      return runtime.listenTo(compilation);
    compilation.hooks.seal.tap(NAME, () => {
      const edited = this.edits.innerEdits(compilation);
      if (last) open.edited = edited;
      // With the same imports, the runtime has the same parts. Only its table of preloads has ids.
      if (last && edited && last.runtime.preloads.size === 0)
        runtime.lookups = last.runtime.lookups;
      else runtime.listenTo(compilation);
    });
  }

  read(compilation: Compilation, input: PlanInput): CachedPlan {
    const { settings, last, open } = this;
    const { appRoutes, runtime, digests } = input;
    const publicPath = settings.publicPath ?? publicPathOf(compilation);
    const integrityOf = digests && ((name: string): string => digests.placeholderFor(name));
    const readerOf = (output: OutputFiles, path = publicPath): ChunkReader =>
      chunkReader(compilation, output, settings.publicPath ?? path, integrityOf);

    // The placeholders for digests belong to one compilation.
    const facts = isDeveloping(compilation) && !digests && factsOf(compilation, input);
    this.last = this.open = undefined;
    if (
      facts &&
      last &&
      readsAlike(compilation, last, facts, readerOf(last.output), open?.edited)
    ) {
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
      this.last = { ...read, facts, runtime, chunks, answers };
    }
    return read;
  }
}
