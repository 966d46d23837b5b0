import { choice, now, type Holder, type Slot } from './values.js';

type Writes = Map<Holder, Map<string, Slot>>;

/**
 * Takes both arms of a condition that cannot be decided. Each arm starts from the same variables and
 * properties, which afterwards hold a choice of what the arms left. What they add to lists stays.
 */
export class Branches {
  /** What the current arm has overwritten, in whatever is older than it. */
  private arm: { born: number; old: Writes; isUndecided: boolean } | undefined;

  /** How many conditions could not be decided so far. */
  taken = 0;

  get isUndecided(): boolean {
    return this.arm?.isUndecided ?? false;
  }

  /** Whether a change to this may not happen at all. */
  isOutside(holder: Holder): boolean {
    return this.arm !== undefined && holder.born < this.arm.born;
  }

  write(holder: Holder, key: string, slot: Slot): void {
    if (this.isOutside(holder)) {
      const { old } = this.arm!;
      const slots = old.get(holder) ?? old.set(holder, new Map()).get(holder)!;
      if (!slots.has(key)) slots.set(key, holder.props.get(key));
    }
    holder.props.set(key, slot);
  }

  either<T>(arms: (() => T)[], isUndecided = true): T[] {
    this.taken++;
    const outer = this.arm;
    const left = new Map<Holder, Map<string, Slot[]>>();
    const run = (arm: () => T): T => {
      const old: Writes = new Map();
      this.arm = { born: now(), old, isUndecided };
      try {
        return arm();
      } finally {
        this.arm = outer;
        for (const [holder, slots] of old) {
          const byKey = left.get(holder) ?? left.set(holder, new Map()).get(holder)!;
          for (const [key, slot] of slots) {
            byKey.set(key, [...(byKey.get(key) ?? []), holder.props.get(key)]);
            holder.props.set(key, slot);
          }
        }
      }
    };
    const results = arms.map(run);
    for (const [holder, byKey] of left) {
      for (const [key, slots] of byKey) {
        if (slots.length < arms.length) slots.unshift(holder.props.get(key));
        this.write(holder, key, choice(slots));
      }
    }
    return results;
  }

  /** Runs what may not run at all. */
  maybe<T>(arm: () => T): T {
    return this.either<T | undefined>([arm, () => undefined])[0] as T;
  }

  /** Runs what follows a possible early exit. It may change nothing, but what it makes is whole. */
  unlessLeft<T>(rest: () => T): T {
    return this.either<T | undefined>([rest, () => undefined], this.isUndecided)[0] as T;
  }

  /** Runs what does not depend on the current arm, such as the top level of a module. */
  always<T>(run: () => T): T {
    const outer = this.arm;
    this.arm = undefined;
    try {
      return run();
    } finally {
      this.arm = outer;
    }
  }
}
