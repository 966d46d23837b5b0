import type { NormalizedOutputOptions, OutputBundle, PluginContext, RenderedChunk } from 'rollup';
import { checkBudgets } from '../core/budgets/check.js';
import { toJson, toManifest } from '../core/output/manifest.js';
import type { Settings } from '../core/options/types.js';
import { planRoutes, type Plan } from '../core/plan/plan.js';
import type { Problems } from '../core/problems.js';
import { listFiles, type RouteFiles } from '../core/output/route-files.js';
import { isRemote } from '../manifest/url.js';
import { provisionalChunk, finalChunks, type Chunks, type Key } from './read/chunks.js';
import { contentsOf, type Contents } from './read/contents.js';
import type { AppRoutes } from '../routers/types.js';
import { readAppRoutes } from './read/app-routes.js';
import { readGraph, type ChunkedGraph } from './read/graph.js';
import { findCarriers } from './embed/carrier-chunks.js';
import { withPlaceholders, type Inlining } from './embed/inline.js';
import { fillFiles, type Output, type ScriptMode } from './read/load-files.js';
import { ManifestFile, type Claims } from './emit/manifest-file.js';
import type { Platform } from './platform.js';
import { ProblemList } from './problems.js';
import { readSites, type Site } from './read/import-sites.js';
import { createHashInputs } from './embed/rename-entry.js';

interface Planned {
  graph: ChunkedGraph;
  plan: Plan;
}

/** The manifest as far as it can be known before hashing. */
interface Provisional {
  json: string;
  /** The chunks that get the manifest, each with the text that must enter its hash. */
  hashInputs: Map<Key, string>;
}

/** The final manifest, for the steps that differ between the bundlers. */
export interface Built extends Planned, Inlining {
  routes: RouteFiles;
  contents: Contents;
}

/** The making of one output's manifest. */
export class ManifestRun {
  private readonly problems = new ProblemList();
  private readonly file: ManifestFile | undefined;
  private readonly sites = new Map<Key, Site[]>();
  private rendered: Chunks = new Map();
  private reading: Promise<AppRoutes | undefined> | undefined;
  private appRoutes: AppRoutes | undefined;
  private planned: Planned | undefined;
  private provisionalResult: Provisional | undefined;

  constructor(
    private readonly settings: Settings,
    private readonly platform: Platform,
    private readonly options: NormalizedOutputOptions,
  ) {
    if (settings.filename) this.file = new ManifestFile(settings.filename, options, this.problems);
  }

  /** In `renderChunk`: notes a chunk. Gives the number of chunks that are noted. */
  async add(context: PluginContext, code: string, info: RenderedChunk): Promise<number> {
    const chunk = provisionalChunk(code, info);
    this.appRoutes = await (this.reading ??= readAppRoutes(context, this.settings, this.platform));
    const sites = await Promise.all(chunk.moduleIds.map((id) => readSites(context, id)));
    this.sites.set(chunk.key, sites.flat());
    return this.rendered.set(chunk.key, chunk).size;
  }

  /** Once all chunks are noted, and before they are hashed. */
  provisional(context: PluginContext): Provisional {
    if (this.provisionalResult) return this.provisionalResult;
    const { graph, plan } = this.plan(context);
    const { rendered: chunks, settings, platform } = this;
    // What is wrong shows again with the final names, and is reported then.
    const { json = '{}' } = this.list({ graph, plan }, { chunks }, new ProblemList());
    const hashInputOf = createHashInputs({
      graph,
      plan,
      chunks,
      provisional: json,
      settings,
      platform,
    });
    const carriers = [...findCarriers(graph, plan, chunks, settings)];
    const hashInputs = new Map(carriers.map((carrier) => [carrier.key, hashInputOf(carrier)]));
    return (this.provisionalResult = { json: withPlaceholders(json), hashInputs });
  }

  /** In `generateBundle`: builds the manifest, lets `embed` put it in files, and emits it. */
  finish(
    context: PluginContext,
    bundle: OutputBundle,
    claims: Claims | undefined,
    embed: (built: Built) => void,
  ): void {
    const { settings, platform, problems } = this;
    const planned = this.plan(context);
    const contents = contentsOf(bundle, platform);
    const commonStyle = platform.commonStyleIn?.(bundle);
    const output = { chunks: finalChunks(this.rendered, bundle), contents, commonStyle };
    const { routes, json } = this.list(planned, output, problems);

    if (json !== undefined) {
      const hashInputs = this.provisionalResult?.hashInputs ?? new Map<Key, string>();
      embed({ ...planned, routes, contents, json, hashInputs, bundle, problems });
      if (claims) this.file?.claim(claims);
      this.file?.emit(toJson(JSON.parse(json), settings, problems)!, context, bundle, platform);
    }
    if (settings.budgets) checkBudgets(routes, settings.budgets, contents.bytesOf, problems);
    problems.report(context);
  }

  /** In `writeBundle`. */
  verify(context: PluginContext, bundle: OutputBundle): void {
    this.file?.verify(bundle);
    this.problems.report(context);
  }

  private plan(context: PluginContext): Planned {
    if (!this.planned) {
      // Chunks are rendered in parallel, so they come in no fixed order.
      this.rendered = new Map([...this.rendered].sort(([a], [b]) => (a < b ? -1 : 1)));
      const graph = readGraph(context, this.platform.root, this.rendered, this.sites);
      graph.appRoutes = this.appRoutes;
      this.planned = { graph, plan: planRoutes(graph, this.settings, this.problems) };
    }
    return this.planned;
  }

  private list(
    { graph, plan }: Planned,
    output: Output,
    problems: Problems,
  ): { routes: RouteFiles; json: string | undefined } {
    const { settings, platform } = this;
    const publicPath = settings.publicPath ?? platform.base;
    fillFiles(graph, output, platform, this.scriptMode(publicPath));
    const routes = listFiles(plan, settings, publicPath, problems, output.contents?.bytesOf);
    const manifest = toManifest(routes, settings, problems);
    return { routes, json: toJson(manifest, { ...settings, minify: true }, problems) };
  }

  private scriptMode(publicPath: string): ScriptMode {
    const { format } = this.options;
    if (format === 'es') return { module: true };
    // SystemJS makes a CORS request for a script of another origin.
    return format === 'system' && isRemote(publicPath) ? { crossorigin: 'anonymous' } : {};
  }
}
