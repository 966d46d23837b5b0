import type { ModuleGraph } from '../types.js';

const STAR = /\bexport\s*\*\s*from\s*["']([^"']+)/g;

/** The modules whose exports a barrel passes on with `export *`, through any number of others. */
export function modulesBehind(graph: ModuleGraph, barrel: string): string[] {
  const found = new Set([barrel]);
  for (const id of found) {
    for (const [, request] of graph.codeOf(id).matchAll(STAR)) {
      const target = graph.resolve(id, request!);
      if (target !== undefined && graph.ids.has(target)) found.add(target);
    }
  }
  return [...found].slice(1);
}

/**
 * The one of those that exports a name, where its text leaves no doubt.
 * A barrel of a hundred components then costs no parsing of the other ninety-nine.
 */
export function declarerOf(
  graph: ModuleGraph,
  modules: string[],
  name: string,
): string | undefined {
  const word = name.replace(/\W/g, '\\$&');
  const declaration = new RegExp(
    String.raw`\bexport\s*(?:(?:const|let|var|class|(?:async\s+)?function)\s+${word}(?![\w$])|\{(?:[^}]*[\s,])?${word}\s*[,}])`,
  );
  const found = modules.filter(
    (id) => graph.codeOf(id).includes(name) && declaration.test(graph.codeOf(id)),
  );
  return found.length === 1 ? found[0] : undefined;
}
