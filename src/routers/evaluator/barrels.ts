import type { ModuleGraph } from '../types.js';

const STAR = /\bexport\s*\*\s*from\s*["']([^"']+)/g;

/**
 * The module behind a barrel's `export *` that exports a name, where its text leaves no doubt.
 * A barrel of a hundred components then costs no parsing of the other ninety-nine.
 */
export function declarerOf(graph: ModuleGraph, barrel: string, name: string): string | undefined {
  const word = name.replace(/\W/g, '\\$&');
  const declaration = new RegExp(
    String.raw`\bexport\s*(?:(?:const|let|var|class|(?:async\s+)?function)\s+${word}(?![\w$])|\{(?:[^}]*[\s,])?${word}\s*[,}])`,
  );
  const found: string[] = [];
  const barrels = new Set([barrel]);
  for (const id of barrels) {
    for (const [, request] of graph.codeOf(id).matchAll(STAR)) {
      const target = graph.resolve(id, request!);
      if (target === undefined || !graph.ids.has(target)) continue;
      const code = graph.codeOf(target);
      if (code.includes(name) && declaration.test(code)) found.push(target);
      else barrels.add(target);
    }
  }
  return new Set(found).size === 1 ? found[0] : undefined;
}
