import type { Chunk, Compilation } from 'webpack';
import { isEntry, type Load } from '../core/graph.js';
import { toJson, toManifest } from '../core/manifest.js';
import type { Settings } from '../core/options.js';
import { planRoutes, type Plan } from '../core/plan.js';
import { attempt, show, type Problems } from '../core/problems.js';
import { listFiles } from '../core/route-files.js';
import type { Manifest } from '../manifest/types.js';
import { digestOf } from './digest.js';
import { readGraph, type ChunkedGraph } from './graph.js';
import { getCompilerHooks } from './hooks.js';
import { Inliner } from './inline.js';
import { fillFiles } from './load-files.js';
import { ManifestFile } from './manifest-file.js';
import { problemsOf } from './problems.js';
import { publicPathOf } from './public-path.js';

interface Planned {
  graph: ChunkedGraph;
  plan: Plan;
  /** The runtime chunks of the entries that are not left out. */
  hosts: Set<Chunk | null>;
  digest?: string;
}

/** A digest of all that the manifest depends on and the bundler does not hash by itself. */
function digestOfInputs({ graph, plan }: Planned, settings: Settings): string {
  const index = new Map<Load, number>(graph.imports.map((lazy, position) => [lazy, position]));
  const routes = [...plan.routes].map(([pattern, ways]) => [
    pattern,
    ways.map((way) => way.map((load) => (isEntry(load) ? load.name : index.get(load)))),
  ]);
  const { assets, headers, merge, publicPath, filename } = settings;
  const entries = [...plan.entries].map(({ name }) => name);
  const inputs = [routes, entries, assets, headers, merge, publicPath, filename];
  return digestOf(JSON.stringify(inputs)).slice(0, 12);
}

/** The making of one compilation's manifest. */
export class ManifestRun {
  private readonly problems: Problems;
  private readonly file: ManifestFile;
  private readonly inliner: Inliner | undefined;
  private planned: Planned | undefined;
  private json: string | undefined;

  constructor(
    private readonly compilation: Compilation,
    private readonly settings: Settings,
  ) {
    this.problems = problemsOf(compilation);
    this.file = new ManifestFile(compilation, settings.filename, this.problems);
    if (settings.inline) this.inliner = new Inliner(compilation, settings, this.problems);
  }

  /** Before hashing: keeps a place for the manifest in a page entry's runtime. */
  reserve(chunk: Chunk, requirements: Set<string>): void {
    // Loaders run modules at build time in a chunk of their own, before there is a graph to read.
    if (this.compilation.entrypoints.size === 0) return;
    const planned = this.plan();
    if (!planned.hosts.has(chunk)) return;
    planned.digest ??= digestOfInputs(planned, this.settings);
    this.inliner!.reserve(chunk, requirements, planned.digest);
  }

  /** Once files have names: builds the manifest, inlines it and adds its file. */
  build(): void {
    const { compilation, settings, problems } = this;
    const { graph, plan } = this.plan();
    const publicPath = settings.publicPath ?? publicPathOf(compilation);
    fillFiles(compilation, graph, publicPath);
    const routes = listFiles(plan, settings, publicPath, problems);
    const manifest = this.passThroughHook(toManifest(routes, settings, problems));
    const json = toJson(manifest, settings, problems);

    const respell = this.inliner?.fill({
      manifest: json === undefined ? {} : manifest,
      routes,
      publicPath,
      hasCallbacks: this.hasCallbacks(),
    });
    this.json = json && (respell?.(json) ?? json);
    if (this.json !== undefined) this.file.add(this.json);
  }

  /** Once names are final. */
  settle(): void {
    // Correcting hashes keeps the length.
    this.json = this.file.settle((text) => text.length === this.json!.length);
    this.planned = undefined;
  }

  /** Just before files are written. */
  verify(): void {
    this.file.verify();
  }

  result(): Manifest | undefined {
    return this.json === undefined ? undefined : (JSON.parse(this.json) as Manifest);
  }

  private plan(): Planned {
    if (!this.planned) {
      const graph = readGraph(this.compilation);
      const plan = planRoutes(graph, this.settings, this.problems);
      const hosts = [...plan.entries].map((e) => graph.entrypoints.get(e)!.getRuntimeChunk());
      this.planned = { graph, plan, hosts: new Set(hosts) };
    }
    return this.planned;
  }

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
