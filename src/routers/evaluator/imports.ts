import type { Machine } from './machine.js';
import { ArrayValue, force, Namespace, Native, overOptions, Unknown, type Slot } from './values.js';

/** The exports that a request leads to. A package has no module that we would read. */
export function namespaceOf({ graph }: Machine, importer: string, request: string): Namespace {
  const id = graph.resolve(importer, request);
  return new Namespace(request, id !== undefined && graph.ids.has(id) ? id : undefined);
}

/** Notes an `import()`. A promise is taken for its value, so this gives the module's exports. */
export function runImport(machine: Machine, importer: string, source: Slot): Slot {
  return overOptions(source, (request) => {
    if (typeof request !== 'string') return new Unknown([], 'import', machine.at);
    const via = { id: importer, request };
    machine.imports?.push(via);
    return new Namespace(request, namespaceOf(machine, importer, request).id, via);
  });
}

/** webpack's `require.context()`: a function from a request to its module, which lists those. */
export function contextIn(
  machine: Machine,
  importer: string,
  folder: Slot,
  mode: Slot,
  filter: Slot,
): Slot {
  const modules =
    typeof folder === 'string' ? machine.graph.contextOf?.(importer, folder) : undefined;
  if (!modules) return new Unknown([], 'context', machine.at);
  const context = new Native(([key]) =>
    overOptions(key, (request) => {
      if (typeof request !== 'string') return new Unknown([], 'import', machine.at);
      const path = String(folder).replace(/\/$/, '') + request.slice(1);
      const isLazy = typeof mode === 'string' && mode !== 'sync';
      return isLazy
        ? runImport(machine, importer, path)
        : new Namespace(path, modules.get(request));
    }),
  );
  context.props.set(
    'keys',
    new Native(
      () =>
        new ArrayValue(
          [...modules.keys()].filter(
            (key) => !(filter instanceof RegExp) || key.search(filter) !== -1,
          ),
        ),
    ),
  );
  return context;
}

/** A module's `require`, with the forms in which webpack splits code off. */
export function requireIn(machine: Machine, importer: string): Native {
  let isEnsured = false;
  const require: Native = new Native(([first, callback]) =>
    overOptions(first, (request) => {
      if (request instanceof ArrayValue) {
        // For a computed request here, webpack puts the whole folder in one chunk that names no file.
        const written = request.at?.node.type === 'ArrayExpression' ? request.at.node.elements : [];
        const isComputed = written.some((node) => node?.type !== 'Literal');
        if (isComputed) return new Unknown([], 'import', request.at);
        const modules = request.items.map((item) => runImport(machine, importer, item));
        machine.call(callback, modules);
        return modules[0];
      }
      if (isEnsured) return runImport(machine, importer, request);
      if (typeof request !== 'string') return new Unknown([], 'require', machine.at);
      const namespace = namespaceOf(machine, importer, request);
      const isCommonJs =
        namespace.id && /\bmodule\.exports\s*=/.test(machine.graph.codeOf(namespace.id));
      return isCommonJs ? machine.get(namespace, 'default') : namespace;
    }),
  );
  const ensure = new Native(([requests, callback]) => {
    machine.call(require, [requests]);
    isEnsured = true;
    const result = machine.call(callback, [require]);
    isEnsured = false;
    return result;
  });
  const context = new Native(([folder, , filter, mode]) =>
    contextIn(machine, importer, force(folder), force(mode), force(filter)),
  );
  require.props.set('ensure', ensure).set('context', context);
  return require;
}
