import { declarerOf, modulesBehind } from './barrels.js';
import { namespaceOf } from './imports.js';
import type { Machine } from './machine.js';
import { wordsPattern } from './syntax.js';
import { force, Namespace, ObjectValue, Unknown, type Slot } from './values.js';

/** What one module exports: by name, with `export *`, or as CommonJS. */
export class Exports {
  readonly named = new Map<string, () => Slot>();
  /** The requests of its `export *`. */
  readonly stars: string[] = [];
  /** Its `module`. */
  readonly commonJs = new ObjectValue({ exports: new ObjectValue() });
  private behindStars: string[] | undefined;

  constructor(
    private readonly machine: Machine,
    private readonly id: string,
  ) {}

  get(name: string): Slot {
    const own = this.named.get(name);
    if (own) return own();
    const { machine } = this;
    if (this.named.size + this.stars.length === 0) {
      const exports = this.commonJs.props.get('exports');
      return name === 'default' && !force(machine.get(exports, '__esModule'))
        ? exports
        : machine.get(exports, name);
    }
    this.behindStars ??= modulesBehind(machine.graph, this.id);
    const declarer = name !== 'default' && declarerOf(machine.graph, this.behindStars, name);
    if (declarer) return machine.get(new Namespace(declarer, declarer), name);
    const found = this.starModules().map((namespace) => ({
      namespace,
      slot: machine.get(namespace, name),
    }));
    const candidates = name === 'default' ? [] : found.filter(({ slot }) => slot !== undefined);
    const isOurs = ({ namespace: { id } }: (typeof found)[number]): boolean =>
      id !== undefined && this.declares(id, name);
    const ours = candidates.length > 1 ? candidates.find(isOurs) : candidates[0];
    const packages = candidates.filter(({ namespace }) => namespace.id === undefined);
    return (ours ?? packages.find(({ slot }) => !(force(slot) instanceof Unknown)) ?? packages[0])
      ?.slot;
  }

  names(seen = new Set<string>()): string[] {
    if (this.named.size + this.stars.length === 0)
      return this.machine.keysOf(this.commonJs.props.get('exports'));
    seen.add(this.id);
    const others = this.starModules().filter(({ id }) => id !== undefined && !seen.has(id));
    const inherited = others
      .flatMap(({ id }) => this.machine.exportNamesOf(id!, seen))
      .filter((name) => name !== 'default');
    return [...this.named.keys(), ...inherited].sort();
  }

  private declares(id: string, name: string): boolean {
    const code = this.machine.graph.codeOf(id);
    const mayDeclare = /\bexport\s*\*/.test(code) || code.search(wordsPattern([name])) >= 0;
    return mayDeclare && this.machine.exportNamesOf(id).includes(name);
  }

  private starModules(): Namespace[] {
    return this.stars.map((request) => namespaceOf(this.machine, this.id, request));
  }
}
