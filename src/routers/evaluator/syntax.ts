import type { AnyNode, Function as FunctionNode } from 'acorn';

export const isFunctionNode = (node: AnyNode): node is AnyNode & FunctionNode =>
  node.type.includes('Function');

/** The nodes that enclose an offset, outermost first. Cheaper than a walk of the whole tree. */
export function pathTo(root: AnyNode, offset: number): AnyNode[] {
  const encloses = (child: unknown): child is AnyNode =>
    (child as AnyNode | null)?.type !== undefined &&
    (child as AnyNode).start <= offset &&
    offset < (child as AnyNode).end;
  const path: AnyNode[] = [];
  for (let node: AnyNode | undefined = root; node;) {
    path.push(node);
    node = (Object.values(node) as unknown[]).flat().find(encloses);
  }
  return path;
}

/** The names that a declaration's pattern binds. */
export function namesIn(pattern: AnyNode | null): string[] {
  switch (pattern?.type) {
    case 'Identifier':
      return [pattern.name];
    case 'ObjectPattern':
      return pattern.properties.flatMap(namesIn);
    case 'ArrayPattern':
      return pattern.elements.flatMap(namesIn);
    case 'Property':
      return namesIn(pattern.value);
    case 'AssignmentPattern':
      return namesIn(pattern.left);
    case 'RestElement':
      return namesIn(pattern.argument);
    default:
      return [];
  }
}

/** The name in an import, an export or a key that is not computed. */
export const nameOf = (node: AnyNode): string =>
  node.type === 'Literal' ? String(node.value) : (node as { name: string }).name;

/** Finds names as whole words. */
export const wordsPattern = (names: Iterable<string>): RegExp =>
  new RegExp(`(?<![\\w$])(?:${[...names].join('|').replaceAll('$', '\\$')})(?![\\w$])`, 'g');
