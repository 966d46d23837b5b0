import { overlay, type Match } from './table/matches.js';
import type { Reading } from './table/reading.js';
import { toRedirect } from './table/redirects.js';
import type { Row } from './table/row.js';
import { withoutHoles } from './table/rows.js';
import {
  ANY_REST,
  parameter,
  splitPath,
  staticSegment,
  withoutRest,
  type Segment,
} from './table/segments.js';

/** The order in which React Router 6 and later picks routes. */

interface Branch {
  /** Its rows, outermost first, each with the path up to its own end and its place among its siblings. */
  steps: { row: Row; path: string; position: number }[];
  score: number;
  /** Whether its last segment was written as optional. */
  isOptional: boolean;
}

/** A path once with and once without each optional segment, those that have it first. */
function spellings(path: string, spend: (steps: number) => void): string[] {
  if (!path.includes('?')) return [path];
  const lists = path.split('/').reduceRight<string[][]>(
    (rests, segment) => {
      spend(rests.length * 100);
      const longer = rests.map((rest) => [segment.replace(/\?$/, ''), ...rest]);
      return segment.endsWith('?') ? [...longer, ...rests] : longer;
    },
    [[]],
  );
  return lists.map((list) => list.join('/') || (path.startsWith('/') ? '/' : ''));
}

function scoreOf(path: string, isIndex: boolean | undefined): number {
  const segments = path.split('/');
  const worth = (segment: string): number =>
    segment === '*' ? 0 : /^:[\w-]+$/.test(segment) ? 3 : segment ? 10 : 1;
  const sum = segments.reduce((total, segment) => total + 1 + worth(segment), 0);
  return sum + (isIndex ? 2 : 0) - (segments.includes('*') ? 2 : 0);
}

function toSegments(path: string): Segment[] {
  // The children of `/a/*` are tried on all that follows `/a`.
  const fixed = splitPath(path.replace(/\*(?=\/|$)/g, '')).map((text) => {
    const [, name, suffix] = /^:([\w-]+)(.*)$/.exec(text) ?? [];
    return name ? parameter(name, '', suffix) : staticSegment(text);
  });
  return path.endsWith('*') ? [...fixed, ANY_REST] : fixed;
}

function branchesOf(
  reading: Reading,
  rows: Row[],
  above: Branch['steps'],
  branches: Branch[],
): Branch[] {
  const parent = above.at(-1)?.path ?? '';
  withoutHoles(rows).forEach((row, position) => {
    for (const written of row.paths.length > 0 ? row.paths : ['']) {
      for (const own of spellings(written, (steps) => reading.machine.spend(steps))) {
        if (own.startsWith('/') && !own.startsWith(parent)) continue;
        const path = `${parent}/${own.startsWith('/') ? own.slice(parent.length) : own}`.replace(
          /\/\/+/g,
          '/',
        );
        const steps = [...above, { row, path, position }];
        reading.machine.spend(10);
        branchesOf(reading, row.children, steps, branches);
        const isOptional = written.endsWith(`${own.split('/').at(-1)}?`);
        if (row.paths.length > 0 || row.isIndex)
          branches.push({ steps, score: scoreOf(path, row.isIndex), isOptional });
      }
    }
  });
  return branches;
}

/** Of two with one score, siblings go by their order, and any others stay as they are. */
function compare(a: Branch, b: Branch): number {
  if (a.score !== b.score) return b.score - a.score;
  const last = a.steps.length - 1;
  const areSiblings =
    b.steps.length - 1 === last &&
    a.steps.every((step, at) => at === last || step.position === b.steps[at]!.position);
  return areSiblings ? a.steps[last]!.position - b.steps[last]!.position : 0;
}

/** `outer` is the path of the route that shows this table, to which its own are relative. */
export function rankReactRouter(reading: Reading, rows: Row[], outer: Segment[]): Match[] {
  const absolute = (path: string): Segment[] => [...outer, ...toSegments(path)];
  return branchesOf(reading, rows, [], [])
    .sort(compare)
    .flatMap(({ steps, isOptional }) => {
      const { row, path } = steps.at(-1)!;
      const segments = absolute(path);
      const last = segments.at(-1);
      if (isOptional && last?.kind === 'parameter') last.isOptional = true;
      // `..` leaves a whole route, however many segments it has.
      const above = steps
        .filter((step) => step.row.paths[0])
        .slice(0, -1)
        .map((step) => withoutRest(absolute(step.path)));
      const match: Match = {
        segments,
        imports: steps.flatMap((step) => step.row.imports),
        redirect: toRedirect(reading, row.redirect, withoutRest(segments), [outer, ...above]),
        isConditional: steps.some((step) => step.row.isConditional),
      };
      return steps.reduce(
        (matches, step) => {
          const inner = step.row.table?.(withoutRest(absolute(step.path)));
          return inner ? matches.flatMap((one) => overlay(one, inner)) : matches;
        },
        [match],
      );
    });
}
