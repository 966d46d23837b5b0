import type { AnyNode } from 'acorn';
import { callSitesIn, reach, type CallSite } from '../evaluator/call-sites.js';
import { Native, Unknown, type Import, type Position, type Slot } from '../evaluator/values.js';
import { ancestorsOf } from '../table/module-search.js';
import { together, within, type Table } from '../table/matches.js';
import { History, type Reading } from '../table/reading.js';
import type { Element, OnMount } from './elements.js';
import { Renderer } from './render.js';
import { RouterComponent, type Walk } from './router-component.js';
import { CONTENT, importsOf, OUTLET, type Shown } from './shown.js';

/** What tells the modules of one router's components. */
export interface ComponentNames {
  /** Fits the code of a module that shows a router or a table. */
  marker: RegExp;
  routers: string[];
  tables: string[];
}

const NO_TABLE: Table = () => [];

/** Finds the routers and tables that an app's components show. */
export class TableFinder {
  private readonly mounted: { root: Slot; at: Position }[] = [];
  /** What is loaded around a router, whatever the URL. */
  private readonly around: Import[] = [];
  private readonly seen = new Set<AnyNode | undefined>();
  /** The history that the app made by itself, for a router component of another package. */
  history: History | undefined;
  private sites: { routers: CallSite[]; tables: CallSite[] } = { routers: [], tables: [] };

  constructor(
    private readonly reading: Reading,
    private readonly names: ComponentNames,
  ) {}

  readonly onMount: OnMount = (root) =>
    void this.mounted.push({ root, at: this.reading.machine.at! });

  /** A component that shows a table. */
  table(name: string, read: (element: Element, walk: Walk) => Table | undefined): RouterComponent {
    return new RouterComponent(name, (element, walk) => {
      this.seen.add(element.at?.node);
      return { ...CONTENT, table: read(element, walk) };
    });
  }

  /** A component that starts a router. Without `read`, its tables are among its children. */
  router(
    name: string,
    historyOf: (element: Element) => Slot,
    baseKey: string,
    read?: (element: Element) => Shown,
  ): RouterComponent {
    return new RouterComponent(name, (element, walk) => {
      const { props } = element.attributes;
      this.seen.add(element.at?.node);
      const shown = read?.(element) ?? walk.child(props.get('children'));
      const root = { at: element.at!, history: historyOf(element), base: props.get(baseKey) };
      this.reading.roots.push({
        ...root,
        table: shown.table ? within(importsOf(shown), shown.table) : NO_TABLE,
      });
      return OUTLET;
    });
  }

  /** Walks down from where the app is mounted, which gives each component its real props. */
  findFromTop(): void {
    const { reading, names } = this;
    const ids = reading.candidates.filter((id) => names.marker.test(reading.codeOf(id)));
    if (ids.length === 0) return;
    for (const id of ancestorsOf(reading.machine.graph, ids, true)) reading.leadToTables.add(id);
    const sitesOf = (list: string[]): CallSite[] =>
      ids.flatMap((id) => callSitesIn(reading.machine, id, list));
    this.sites = { routers: sitesOf(names.routers), tables: sitesOf(names.tables) };

    const mounts = /["'](react-dom|preact|solid-js\/web|@solidjs\/web)\b/;
    for (const id of reading.leadToTables) {
      if (!reading.machine.graph.ids.has(id) || !mounts.test(reading.codeOf(id))) continue;
      for (const site of callSitesIn(reading.machine, id, ['render', 'hydrate', 'hydrateRoot']))
        reach(reading.machine, site);
    }
    for (const { root, at } of this.mounted) this.addRoot(this.show(root, at), at);
  }

  /** Then takes the routers and tables that the walk did not come to, from the bottom up. */
  findRest(areAbsolute: (site: CallSite) => boolean): void {
    const { reading } = this;
    const { graph } = reading.machine;
    // An outer table's module imports those of the inner ones, and its walk comes to them.
    const depthOf = ({ record }: CallSite): number =>
      ancestorsOf(reading.machine.graph, [record.id], true).size;
    const isLeft = ({ path }: CallSite): boolean => !this.seen.has(path.at(-1));
    const left = [this.sites.routers, this.sites.tables].flatMap((sites) =>
      sites.filter(isLeft).sort((a, b) => depthOf(a) - depthOf(b)),
    );

    for (const site of left) {
      const value = isLeft(site) ? reach(reading.machine, site) : undefined;
      const at = { id: site.record.id, node: site.path.at(-1)! };
      // `const Table = wrap(Routes)` is shown under another name.
      const table = value instanceof Native ? undefined : this.show(value, at);
      if (!table) continue;
      const above = ancestorsOf(reading.machine.graph, [at.id], false);
      const parents = reading.rows.filter(({ imports }) =>
        imports.some(({ id, request }) => above.has(graph.resolve(id, request)!)),
      );
      for (const row of parents) row.table = together([...(row.table ? [row.table] : []), table]);
      const isFirst = reading.roots.every((root) => root.table === NO_TABLE);
      if (parents.length === 0 && (isFirst || areAbsolute(site))) this.addRoot(table, at);
      else if (parents.length === 0 && table([]).some(({ imports }) => imports.length > 0))
        reading.report('rows', at);
    }
    for (const root of reading.roots) root.table = within(this.around, root.table);
  }

  private show(root: Slot, at: Position): Table | undefined {
    let table: Table | undefined;
    this.reading.machine.guard(at, () => {
      const shown = new Renderer(this.reading).child(root);
      table = shown.table && within(importsOf(shown), shown.table);
      if (!table && shown.hasOutlet) this.around.push(...shown.sure);
    });
    return table;
  }

  /** A table that no router of ours was seen around belongs to the app's router, if it has one. */
  private addRoot(table: Table | undefined, at: Position): void {
    const { roots } = this.reading;
    const router = roots.find(
      ({ history }) => !(history instanceof History && history.kind === 'memory'),
    );
    // A router of another package may keep the path in the fragment.
    const mayBeHash = (): boolean =>
      this.reading.candidates.some((id) =>
        /HashRouter|["']react-admin["']/.test(this.reading.codeOf(id)),
      );
    const history =
      router?.history ??
      this.history ??
      (table && mayBeHash() ? new Unknown([], '', at) : new History('path'));
    if (table) roots.push({ ...router, history, at, table });
  }
}
