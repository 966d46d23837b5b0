import type { Chunk, Compilation } from 'webpack';
import { checkBudgets } from '../core/budgets/check.js';
import { toJson, toManifest } from '../core/output/manifest.js';
import type { Settings } from '../core/options/types.js';
import { planRoutes, type Plan } from '../core/plan/plan.js';
import { attempt, listOf, show, type Problems } from '../core/problems.js';
import { listFiles, type RouteFiles } from '../core/output/route-files.js';
import type { Manifest } from '../manifest/types.js';
import { trackNames, withNames } from './emit/final-names.js';
import type { AppRoutes } from '../routers/types.js';
import { readAppRoutes } from './read/app-routes.js';
import { readGraph, type ChunkedGraph } from './read/graph.js';
import { getCompilerHooks } from './hooks.js';
import { addHintScripts, type Built } from './embed/hint-script.js';
import { Inliner } from './embed/inline.js';
import { digestOfInputs } from './embed/hash-input.js';
import { Digests, integrityFunctions } from './read/integrity.js';
import { fillFiles } from './read/load-files.js';
import { ManifestFile } from './emit/manifest-file.js';
import { presenceIn, readOutputFiles } from './read/output-files.js';
import { problemsOf } from './read/problems.js';
import { publicPathOf } from './read/public-path.js';
import { RuntimeFacts } from './read/runtime-facts.js';

interface Planned {
  graph: ChunkedGraph;
  plan: Plan;
  /** The runtime chunks of the entries that are not left out. */
  carriers: Set<Chunk | null>;
  digest?: string;
}

/** The making of one compilation's manifest. */
export class ManifestRun {
  private readonly problems: Problems;
  private readonly file: ManifestFile;
  private readonly runtime: RuntimeFacts;
  private readonly inliner: Inliner;
  private readonly digests: Digests | undefined;
  private appRoutes: AppRoutes | undefined;
  private planned: Planned | undefined;
  private built: (Built & { takeNames: () => Map<string, string> }) | undefined;
  private listed: string[] = [];
  private json: string | undefined;

  constructor(
    private readonly compilation: Compilation,
    private readonly settings: Settings,
  ) {
    this.problems = problemsOf(compilation);
    this.file = new ManifestFile(compilation, settings.filename, this.problems);
    this.runtime = new RuntimeFacts(compilation);
    this.inliner = new Inliner(compilation, settings, this.runtime, this.problems);
    const functions = integrityFunctions(compilation);
    this.digests = functions && new Digests(compilation, functions);
    if (settings.html) addHintScripts(compilation, settings, this.problems, () => this.built);
  }

  /** Once all modules are built. */
  readRouter(): void {
    this.appRoutes = readAppRoutes(this.compilation, this.settings);
  }

  /** Before hashing: adds a token for the manifest in a page entry's runtime. */
  reserve(chunk: Chunk, requirements: Set<string>): void {
    // Loaders run modules at build time in a chunk of their own, before there is a graph to read.
    if (this.compilation.entrypoints.size === 0) return;
    const planned = this.plan();
    if (!planned.carriers.has(chunk)) return;
    planned.digest ??= digestOfInputs(planned.graph, planned.plan, this.settings);
    this.inliner.reserve(chunk, requirements, planned.digest);
  }

  /** Once files have names: builds the manifest, inlines it and adds its file. */
  build(): void {
    const { compilation, settings, problems, digests } = this;
    const { graph, plan } = this.plan();
    const publicPath = settings.publicPath ?? publicPathOf(compilation);
    const integrityOf = digests && ((name: string): string => digests.placeholderFor(name));
    const output = readOutputFiles(compilation);
    const { preloads } = this.runtime;
    fillFiles(compilation, graph, { output, publicPath, integrityOf, preloads });
    const routes = listFiles(plan, settings, publicPath, problems, this.contentOf);
    const manifest = this.passThroughHook(toManifest(routes, settings, problems));
    const json = toJson(manifest, settings, problems);

    const updateNames = this.inliner.fill({
      manifest: json === undefined ? {} : manifest,
      routes,
      output,
      publicPath,
      hasCallbacks: this.hasCallbacks(),
    });
    if (json !== undefined) this.file.add(updateNames(json));
    const digestOf = digests && ((name: string): string => digests.of(updateNames(name)));
    const takeNames = trackNames(compilation, routes, updateNames);
    this.built = { graph, plan, routes, updateNames, digestOf, takeNames };
  }

  /** Once names and contents are final. */
  settle(): void {
    const { routes, takeNames } = this.built!;
    const names = takeNames();
    const finalName = (name: string): string => names.get(name) ?? name;
    this.json = this.file.settle((text) => this.digests?.fill(text, finalName) ?? text);
    this.listed = [...names.values()];
    if (this.settings.budgets) this.checkBudgets(withNames(routes, finalName));
    this.planned = this.built = undefined;
  }

  /** Just before files are written. */
  verify(): void {
    this.file.verify();
    const isPresent = presenceIn(this.compilation);
    const gone = this.listed.filter((name) => !isPresent(name));
    if (gone.length === 0) return;
    this.problems.warn(
      `Another plugin removed or renamed these files after the manifest listed them. Leave them ` +
        `out with the "assets" option, or have that plugin run at an earlier stage.${listOf(gone)}`,
    );
  }

  result(): Manifest | undefined {
    return this.json === undefined ? undefined : (JSON.parse(this.json) as Manifest);
  }

  private plan(): Planned {
    if (!this.planned) {
      const graph = { ...readGraph(this.compilation), appRoutes: this.appRoutes };
      const plan = planRoutes(graph, this.settings, this.problems);
      const carriers = [...plan.entries].map((e) => graph.entrypoints.get(e)!.getRuntimeChunk());
      this.planned = { graph, plan, carriers: new Set(carriers) };
    }
    return this.planned;
  }

  private checkBudgets(routes: RouteFiles): void {
    checkBudgets(routes, this.settings.budgets!, this.contentOf, this.problems);
  }

  private readonly contentOf = (name: string): Buffer | undefined =>
    this.compilation.getAsset(name)?.source.buffer();

  private passThroughHook(manifest: Manifest): Manifest {
    const { beforeEmit } = getCompilerHooks(this.compilation.compiler);
    const label = (): string => 'A tap of the beforeEmit hook';
    const changed: unknown = attempt(() => beforeEmit.call(manifest), label, this.problems);
    if (changed === undefined) return manifest;
    if (Object.prototype.toString.call(changed) === '[object Object]') return changed as Manifest;
    this.problems.error(`${label()} gave ${show(changed)}. Return the manifest, or nothing.`);
    return manifest;
  }

  private hasCallbacks(): boolean {
    const { assets, format, headers } = this.settings;
    return (
      getCompilerHooks(this.compilation.compiler).beforeEmit.isUsed() ||
      [assets, format, headers].some((option) => typeof option === 'function')
    );
  }
}
