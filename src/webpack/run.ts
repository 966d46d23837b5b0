import type { Chunk, Compilation } from 'webpack';
import { checkBudgets } from '../core/budgets/check.js';
import type { Settings } from '../core/options/types.js';
import { listOf, type Problems } from '../core/problems.js';
import type { Manifest } from '../manifest/types.js';
import type { AppRoutes } from '../routers/types.js';
import { digestOfInputs } from './embed/hash-input.js';
import { addHintScripts, type Built } from './embed/hint-script.js';
import { Inliner } from './embed/inline.js';
import type { UpdateNames } from './embed/rename-entry.js';
import type { FileNamer } from './emit/file-name.js';
import { trackNames, withNames } from './emit/final-names.js';
import { ManifestFile } from './emit/manifest-file.js';
import {
  escapesFullHash,
  isCurrent,
  makeManifest,
  type ProvisionalManifest,
} from './emit/provisional-manifest.js';
import { adjustmentsFor } from './pages/adjust-graph.js';
import { expectedPages } from './pages/expected-pages.js';
import type { EntryPages } from './pages/page-requests.js';
import { writtenPages } from './pages/written-pages.js';
import { readAppRoutes } from './read/app-routes.js';
import { carriersOf } from './read/entries.js';
import { Digests, integrityFunctions } from './read/integrity.js';
import { contentIn, namesIn } from './read/output-files.js';
import { problemsOf } from './read/problems.js';
import { publicPathOf } from './read/public-path.js';
import { RuntimeFacts } from './read/runtime-facts.js';
import type { CachedPlan, PlanCache } from './watch/plan-cache.js';
import { planBuild, type Planned } from './read/route-plan.js';
import { isDeveloping } from './watch/last-build.js';

/** What the runs of one compiler share. */
export interface Shared {
  settings: Settings;
  plans: PlanCache;
  namer: FileNamer;
}

/** The making of one compilation's manifest. */
export class ManifestRun {
  private readonly settings: Settings;
  private readonly problems: Problems;
  private readonly file: ManifestFile;
  private readonly runtime = new RuntimeFacts();
  private readonly inliner: Inliner;
  private readonly digests: Digests | undefined;
  private appRoutes: AppRoutes | undefined;
  private planned: Planned | undefined;
  private reserved: { carriers: Set<Chunk | null>; digest: string } | undefined;
  private built: (Built & CachedPlan) | undefined;
  private takeNames: (() => Map<string, string>) | undefined;
  private listed: string[] = [];
  private json: string | undefined;

  constructor(
    private readonly compilation: Compilation,
    private readonly shared: Shared,
  ) {
    const settings = (this.settings = shared.settings);
    this.problems = problemsOf(compilation);
    this.file = new ManifestFile(compilation, this.problems);
    shared.plans.begin(compilation, this.runtime);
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
    const { compilation, settings, appRoutes } = this;
    // Loaders run modules at build time in a chunk of their own, before there is a graph to read.
    if (compilation.entrypoints.size === 0) return;
    if (!this.reserved) {
      // Whether a rebuild needs a new plan can be told cheaply only once its hashes are made.
      if (!isDeveloping(compilation)) this.planned = planBuild(compilation, settings, appRoutes);
      const digest = digestOfInputs(this.planned, settings);
      this.reserved = { carriers: carriersOf(compilation, settings), digest };
    }
    const { carriers, digest } = this.reserved;
    if (carriers.has(chunk)) this.inliner.reserve(chunk, requirements, digest);
  }

  /** Once files have names: builds the manifest, and inlines it. */
  build(): void {
    const { compilation, settings, appRoutes, runtime, digests, planned } = this;
    const read = this.shared.plans.read(compilation, { appRoutes, runtime, digests, planned });
    const { routePlan, results, output } = read;
    const isEarly = settings.inline || settings.html;
    const pages = isEarly ? expectedPages(compilation, routePlan.tagged) : this.pagesOf(read, same);
    const provisional = this.list(read, pages, same);
    routePlan.messages.sendTo(this.problems);
    provisional.messages.sendTo(this.problems);

    const updateNames = this.inliner.fill({
      provisional,
      results,
      output,
      publicPath: this.publicPath(),
      escapesFullHash: !planned || escapesFullHash(compilation.compiler, settings, provisional),
    });
    const digestOf = digests && ((name: string): string => digests.of(updateNames(name)));
    this.built = { ...read, provisional, updateNames, digestOf };
    this.planned = this.reserved = undefined;
    if (provisional.json !== undefined) {
      this.file.add(
        this.shared.namer.choose(compilation, output, this.problems),
        updateNames(provisional.json),
      );
    }
  }

  /** Once pages are made: corrects the file where they ask for files in an unforeseen manner. */
  followPages(): void {
    const built = this.built!;
    const { updateNames } = built;
    const provisional = this.list(
      built,
      this.pagesOf(built, updateNames),
      updateNames,
      built.provisional,
    );
    if (provisional !== built.provisional && provisional.json !== undefined) {
      this.file.replace(updateNames(provisional.json));
      built.provisional = provisional;
    }
    this.takeNames = trackNames(
      this.compilation,
      built.provisional.names,
      built.output,
      updateNames,
    );
  }

  /** Once names and contents are final. */
  settle(): void {
    const { compilation, settings, problems } = this;
    const { provisional, output } = this.built!;
    const names = (this.takeNames ?? trackNames(compilation, provisional.names, output, same))();
    const finalName = (name: string): string => names.get(name) ?? name;
    this.json = this.file.settle((text) => this.digests?.fill(text, finalName) ?? text);
    this.listed = [...names.values()];
    if (settings.budgets) {
      const contentOf = (name: string): Buffer | undefined => contentIn(compilation, name);
      checkBudgets(withNames(provisional.routes, finalName), settings.budgets, contentOf, problems);
    }
    this.built = this.takeNames = undefined;
  }

  /** Just before files are written. */
  verify(): void {
    const names = namesIn(this.compilation);
    this.file.verify(names);
    const present = new Set(names);
    const gone = this.listed.filter((name) => !present.has(name));
    if (gone.length === 0) return;
    this.problems.warn(
      `Another plugin removed or renamed these files after the manifest listed them. Leave them ` +
        `out with the "assets" option, or have that plugin run at an earlier stage.${listOf(gone)}`,
    );
  }

  result(): Manifest | undefined {
    return this.json === undefined ? undefined : (JSON.parse(this.json) as Manifest);
  }

  private publicPath(): string {
    return this.settings.publicPath ?? publicPathOf(this.compilation);
  }

  /** An entry that no page among the output loads is as the HTML plugins' options say. */
  private pagesOf({ routePlan }: CachedPlan, updateNames: UpdateNames): EntryPages {
    const { compilation } = this;
    const written = writtenPages(compilation, routePlan.tagged, updateNames);
    return new Map([...expectedPages(compilation, routePlan.tagged), ...written]);
  }

  private list(
    read: CachedPlan,
    pages: EntryPages,
    rename: UpdateNames,
    first?: ProvisionalManifest,
  ): ProvisionalManifest {
    const { compilation, settings } = this;
    const { routePlan, results } = read;
    const adjustments = adjustmentsFor(compilation, routePlan, pages);
    if (first?.key === adjustments.key) return first;
    const input = { settings, routePlan, adjustments, publicPath: this.publicPath(), rename };
    return results.get(
      first ? 'corrected provisional' : 'provisional',
      [adjustments.key],
      () => makeManifest(compilation, input),
      (provisional) => isCurrent(compilation, settings, provisional),
    );
  }
}

const same: UpdateNames = (text) => text;
