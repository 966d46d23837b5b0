import { parseExpressionAt } from 'acorn';
import type { Machine } from './machine.js';
import { force, Lazy, ObjectValue, Scope, Unknown, type Slot } from './values.js';

function valueOf(machine: Machine, code: string): Slot {
  try {
    return machine.hold(parseExpressionAt(code, 0, { ecmaVersion: 'latest' }), new Scope(''));
  } catch (thrown) {
    if (thrown instanceof SyntaxError) return new Unknown();
    throw thrown;
  }
}

/** An object of which the config may define some members. Any other is unknown. */
export function openObject(props?: Record<string, Slot>): ObjectValue {
  const object = new ObjectValue(props);
  object.fallbacks.push(new Unknown());
  return object;
}

/** Adds what the bundler puts in the place of globals, such as `process.env.BASE_URL`. */
export function addDefines(machine: Machine, globals: Map<string, Slot>): void {
  // An object comes before the members that are defined on top of it.
  for (const name of Object.keys(machine.graph.defines).sort()) {
    const keys = name.match(/^import\.meta|[^.]+/g);
    if (!keys || name.startsWith('typeof ')) continue;
    let holder = globals;
    for (const key of keys.slice(0, -1)) {
      const found = force(holder.get(key));
      const object = found instanceof ObjectValue ? found : openObject();
      holder.set(key, object);
      holder = object.props;
    }
    const [members, key] = [holder, keys.at(-1)!];
    const read = (): Slot => {
      // Its code may name the global itself.
      members.set(key, new Unknown());
      return members.set(key, valueOf(machine, machine.graph.defines[name]!)).get(key);
    };
    members.set(key, new Lazy(read, undefined, key));
  }
}
