import type { NormalizedOutputOptions, OutputBundle, PluginContext, RenderedChunk } from 'rollup';
import { checkBudgets } from '../core/budgets/check.js';
import type { Settings } from '../core/options/types.js';
import { toJson, toManifest } from '../core/output/manifest.js';
import { listFiles, type RouteFiles } from '../core/output/route-files.js';
import { planRoutes, type Plan } from '../core/plan/plan.js';
import type { Problems } from '../core/problems.js';
import type { Manifest } from '../manifest/types.js';
import { isRemote } from '../manifest/url.js';
import type { AppRoutes } from '../routers/types.js';
import { findCarriers } from './embed/carrier-chunks.js';
import { createHashInputs } from './embed/rename-entry.js';
import { ManifestFile, type Claims } from './emit/manifest-file.js';
import type { Platform } from './platform.js';
import { ProblemList } from './problems.js';
import { readAppRoutes } from './read/app-routes.js';
import { provisionalChunk, type Chunks, type Key } from './read/chunks.js';
import type { Contents } from './read/contents.js';
import { readEntries } from './read/entries.js';
import { readGraph, type ChunkedGraph } from './read/graph.js';
import { readSites, type Site } from './read/import-sites.js';
import { addDigests, fillFiles, nameEachUrl, type ScriptMode } from './read/load-files.js';
import { snapshotOf, type Output } from './read/output.js';
import { pagesIn, type PageText } from './read/pages.js';

interface Planned {
  graph: ChunkedGraph;
  plan: Plan;
}

interface Listing {
  routes: RouteFiles;
  manifest: Manifest;
  /** The manifest as compact JSON text, or nothing after an error. */
  json: string | undefined;
}

/** The manifest of a bundle as it stands. */
export interface Built extends Planned, Listing {
  /** The same without digests, since a file cannot hold its own. */
  inlined: string | undefined;
  /** Whether another plugin has taken digests of the files. */
  hasDigests: boolean;
  contents: Contents;
  /** The text of its file, once that is made. */
  text?: string;
}

/** The making of one output's manifest. */
export class ManifestRun {
  readonly problems = new ProblemList();
  private readonly file: ManifestFile;
  private sites = new Map<string, Site[]>();
  private appRoutes: AppRoutes | undefined;
  private rendered: Chunks = new Map();
  private planned: Planned | undefined;
  private provisionalJson: string | undefined;
  private carrierInputs: Map<Key, string> | undefined;
  private last: { key: string; digests: string; built: Built } | undefined;

  /** In `renderStart`, whose `context` is kept for reading modules. */
  constructor(
    private readonly settings: Settings,
    private readonly platform: Platform,
    private readonly options: NormalizedOutputOptions,
    private readonly context: PluginContext,
    private readonly unhashedAssets: Map<string, string>,
  ) {
    this.file = new ManifestFile(settings, platform, options, this.problems);
  }

  /** Whether another app's page may load a chunk. */
  isShared(key: Key): boolean {
    return this.plan().graph.shared.has(key);
  }

  async readModules(): Promise<void> {
    this.sites = await readSites(this.context);
    this.appRoutes = await readAppRoutes(this.context, this.settings, this.platform);
  }

  /** In `renderChunk`: notes a chunk. Gives the number of chunks that are noted. */
  add(code: string, info: RenderedChunk): number {
    const chunk = provisionalChunk(code, info);
    return this.rendered.set(chunk.key, chunk).size;
  }

  /** Once all chunks are noted: the manifest as far as it can be known before hashing. */
  provisional(): string {
    // What is wrong shows again with the final names, and is reported then.
    this.provisionalJson ??= this.list({ chunks: this.plan().chunks }, new ProblemList()).json;
    return (this.provisionalJson ??= '{}');
  }

  /** Then too: the chunks that get the manifest, each with the text that must enter its hash. */
  hashInputs(): Map<Key, string> {
    if (this.carrierInputs) return this.carrierInputs;
    const { settings, platform, unhashedAssets } = this;
    const { graph, plan, chunks } = this.plan();
    const provisional = (): string => this.provisional();
    const inputs = { graph, plan, chunks, settings, platform, unhashedAssets, provisional };
    const hashInputOf = createHashInputs(inputs);
    const carriers = [...findCarriers(graph, plan, chunks, settings)];
    return (this.carrierInputs = new Map(carriers.map((c) => [c.key, hashInputOf(c)])));
  }

  /** In `generateBundle`. The result is the same object as before if nothing has changed. */
  build(bundle: OutputBundle, pages: PageText[] = pagesIn(bundle, this.platform.root)): Built {
    const { graph, plan, chunks } = this.plan();
    const snapshot = snapshotOf(bundle, pages, chunks, this.platform);
    const { key, contents } = snapshot;
    const digests = JSON.stringify([...snapshot.digests]);
    if (this.last?.key === key && this.last.digests === digests) {
      return Object.assign(this.last.built, { contents });
    }

    const output = snapshot.toOutput();
    const hasDigests = snapshot.digests.size > 0;
    const plain = this.list(output, this.problems);
    const listing = hasDigests ? this.list(output, this.problems, snapshot.digests) : plain;
    const built = { graph, plan, ...listing, inlined: plain.json, hasDigests, contents };
    this.last = { key, digests, built };
    return built;
  }

  /** Puts the manifest's file into the bundle. Without `claims`, the bundle is not written. */
  emit(built: Built, context: PluginContext, bundle: OutputBundle, claims?: Claims): void {
    const { file, settings, problems } = this;
    if (!settings.filename || built.json === undefined) return;
    const json = (built.text ??= settings.minify
      ? built.json
      : toJson(built.manifest, settings, problems)!);
    const entryFiles = built.graph.entries.map((entry) => entry.file!);
    file.emit(json, context, bundle, claims && { claims, entryFiles });
  }

  /** Once the bundle is final: checks the budgets, and tells what is wrong. */
  finish({ routes, contents }: Built, context: PluginContext): void {
    const { budgets } = this.settings;
    if (budgets) checkBudgets(routes, budgets, contents.bytesOf, this.problems);
    this.problems.report(context);
  }

  /** Once the bundle is written. */
  verify(context: PluginContext, bundle?: OutputBundle): void {
    this.file.verify(bundle);
    this.problems.report(context);
  }

  private plan(): Planned & { chunks: Chunks } {
    const { context, settings, platform } = this;
    if (!this.planned) {
      // Chunks are rendered in parallel, so they come in no fixed order.
      const chunks: Chunks = new Map();
      [...this.rendered.keys()].sort().forEach((key) => chunks.set(key, this.rendered.get(key)!));
      const entries = readEntries(chunks, platform, settings);
      const graph = readGraph(context, platform.root, chunks, entries, this.sites);
      graph.appRoutes = this.appRoutes;
      this.rendered = chunks;
      this.planned = { graph, plan: planRoutes(graph, settings, this.problems) };
    }
    return { ...this.planned, chunks: this.rendered };
  }

  private list(output: Output, problems: Problems, digests?: Map<string, string>): Listing {
    const { settings, platform } = this;
    const { graph, plan } = this.plan();
    const publicPath = settings.publicPath ?? platform.base;
    fillFiles(graph, output, platform, this.scriptMode(publicPath));
    if (platform.urlOf && settings.publicPath === undefined) nameEachUrl(graph, publicPath);
    if (digests) addDigests(graph, digests);
    const routes = listFiles(plan, settings, publicPath, problems, output.contents?.bytesOf);
    const manifest = toManifest(routes, settings, problems);
    return { routes, manifest, json: toJson(manifest, { ...settings, minify: true }, problems) };
  }

  private scriptMode(publicPath: string): ScriptMode {
    const { format } = this.options;
    if (format === 'es') return { module: true };
    // SystemJS makes a CORS request for a script of another origin.
    return format === 'system' && isRemote(publicPath) ? { crossorigin: 'anonymous' } : {};
  }
}
