import type { Compilation } from 'webpack';
import type { BuildEntry, BuildGraph } from '../../core/graph.js';
import type { Settings } from '../../core/options/types.js';
import { planRoutes, type Plan } from '../../core/plan/plan.js';
import type { AppRoutes } from '../../routers/types.js';
import { entriesOption } from './entries.js';
import { readGraph, withDependencies, type ChunkedGraph } from './graph.js';
import { hasUnbuiltModules } from './lazy-compilation.js';
import { fillFiles, type FileSettings } from './load-files.js';
import { Messages } from './problems.js';

/** What a compilation's chunks say of its routes. It holds none of the bundler's objects. */
export interface RoutePlan {
  graph: BuildGraph;
  plan: Plan;
  /** The files that each entry needs a tag for, its own script last. */
  tagged: Map<BuildEntry, string[]>;
  messages: Messages;
}

/** The first half of a plan, which can be made before the files have names. */
export interface Planned extends Pick<RoutePlan, 'plan' | 'messages'> {
  chunked: ChunkedGraph;
}

export function planBuild(
  compilation: Compilation,
  settings: Settings,
  appRoutes: AppRoutes | undefined,
): Planned {
  const chunked = readGraph(compilation);
  const { graph } = chunked;
  graph.appRoutes = appRoutes;
  const messages = new Messages();
  const entries = entriesOption(compilation, settings);
  const plan = planRoutes(graph, { ...settings, entries }, messages);
  // What seems to be missing may be in a module that `lazyCompilation` has not built yet.
  if (messages.warnings.length > 0 && hasUnbuiltModules(compilation)) messages.warnings.length = 0;
  // It would keep the whole compilation in memory for as long as the plan is kept.
  delete graph.loadsOfFile;
  return { chunked, plan, messages };
}

export function addFiles(
  compilation: Compilation,
  { chunked, plan, messages }: Planned,
  files: FileSettings,
): RoutePlan {
  fillFiles(compilation, chunked, files);
  const tagged = new Map<BuildEntry, string[]>();
  for (const [entry, entrypoint] of chunked.entrypoints) {
    const last = entrypoint.getEntrypointChunk();
    const others = withDependencies(entrypoint).flatMap(({ chunks }) => chunks);
    const own = [...others.filter((chunk) => chunk !== last), last].flatMap(
      (chunk) => files.readChunk(chunk, 'page').own,
    );
    tagged.set(entry, [...new Set(own.map(({ name }) => name))]);
  }
  return { graph: chunked.graph, plan, tagged, messages };
}
