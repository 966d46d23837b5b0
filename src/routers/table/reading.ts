import { callSitesIn, reach, type CallSite } from '../evaluator/call-sites.js';
import type { Evaluator } from '../evaluator/evaluator.js';
import { namesIn } from '../evaluator/syntax.js';
import {
  Native,
  ObjectValue,
  Unknown,
  type Import,
  type Position,
  type Slot,
} from '../evaluator/values.js';
import type { Unread } from '../types.js';
import type { Table } from './matches.js';
import { lazyModulesOf } from './module-search.js';
import type { Row, ToRows } from './row.js';

/** Where a router keeps the path. */
export class History extends ObjectValue {
  constructor(
    readonly kind: 'path' | 'hash' | 'memory',
    readonly base?: Slot,
  ) {
    super();
    this.fallbacks.push(new Unknown());
  }
}

/** One router of an app. */
export interface Root {
  /** Where it is made. */
  at: Position;
  table: Table;
  /** A `History`, if it is known. */
  history: Slot;
  /** Takes the place of the history's base. */
  base?: Slot;
}

/** What we know of one router. */
export interface Router {
  /** The requests by which apps import it. */
  packages: RegExp;
  /** Gives the models of its exports, and the function that finds its roots with their help. */
  start(reading: Reading): { exportOf(request: string, name: string): Slot; find(): void };
}

/** What is gathered while one build's routers are read. */
export class Reading {
  readonly roots: Root[] = [];
  /** The modules that hold routes or their imports. */
  readonly tableModules = new Set<string>();
  /** Every row that was read. */
  readonly rows: Row[] = [];
  readonly unneeded: Import[] = [];
  readonly unread: (Omit<Unread, 'imports' | 'file'> & { id?: string; imports?: Import[] })[] = [];
  /** The modules whose components may show a table. */
  readonly leadToTables = new Set<string>();
  spareHole: Row | undefined;
  private lazyModules: Set<string> | undefined;

  constructor(
    readonly machine: Evaluator,
    /** The modules that have the word "route" in them, as each does that has to do with a router. */
    readonly candidates: string[],
  ) {}

  codeOf(id: string): string {
    return this.machine.graph.codeOf(id);
  }

  /** Whether a module's export may be more than an eager page. If not, the module is never parsed. */
  mayBeLazy(id: string): boolean {
    return (
      this.leadToTables.has(id) || (this.lazyModules ??= lazyModulesOf(this.machine.graph)).has(id)
    );
  }

  textAt({ id, node }: Position): string {
    return id ? this.codeOf(id).slice(node.start, node.end) : '';
  }

  report(
    kind: Unread['kind'],
    at: Position | undefined,
    more?: { pattern?: string; imports?: Import[] },
  ): void {
    this.unread.push({ kind, id: at?.id || undefined, text: at && this.textAt(at), ...more });
  }

  /** Makes a router's top rows the place for the tables that the user names. */
  offerHole(rows: Row[], toRows: ToRows): void {
    if (this.spareHole) return;
    rows.push(
      (this.spareHole = { paths: [], imports: [], children: [], hole: { at: undefined, toRows } }),
    );
  }

  /** The calls of some names, in the modules whose code fits `marker`. */
  callSites(marker: RegExp, names: string[], among = this.candidates): CallSite[] {
    const ids = among.filter((id) => marker.test(this.codeOf(id)));
    return ids.flatMap((id) => callSitesIn(this.machine, id, names));
  }

  /** Evaluates the calls that make a router, however they are wrapped. */
  reachAll(marker: RegExp, names: string[], among?: string[]): Slot[] {
    const sites = this.callSites(marker, names, among);
    const values = sites.map((site) => reach(this.machine, site));
    // `const create = wrap(createRouter)` is called under another name, further down.
    for (const { record, path } of sites.filter((_, index) => values[index] instanceof Native)) {
      record.values();
      const declarator = path.findLast((node) => node.type === 'VariableDeclarator');
      const importers = this.machine.graph.importersOf(record.id).static;
      for (const name of namesIn(declarator?.id ?? null)) {
        const calls = this.callSites(new RegExp(name.replaceAll('$', '.')), [name], [...importers]);
        for (const site of calls) reach(this.machine, site);
      }
    }
    return values;
  }
}
