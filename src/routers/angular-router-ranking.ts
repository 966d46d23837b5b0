import type { Import } from './evaluator/values.js';
import type { Match } from './table/matches.js';
import type { Reading } from './table/reading.js';
import { toRedirect } from './table/redirects.js';
import type { Row } from './table/row.js';
import { withoutHoles } from './table/rows.js';
import {
  ANY_REST,
  covers,
  intersection,
  parameter,
  splitPath,
  staticSegment,
  type Segment,
} from './table/segments.js';

/** The order in which Angular's router picks routes. */

const toSegments = (path: string): Segment[] =>
  splitPath(path).map((text) =>
    text === '**'
      ? ANY_REST
      : text.startsWith(':')
        ? parameter(text.slice(1))
        : staticSegment(text),
  );

/** A match, with the imports that are run while it is looked for: those of a redirect too. */
type Found = Match & { searched: Import[] };

/** By order, depth first. Where nothing below a route fits, the search goes on after it. */
function rank(reading: Reading, list: Row[], parent: Segment[]): Found[] {
  const rows = withoutHoles(list);
  // A secondary outlet is shown beside the primary one if its path is empty, and otherwise by `(outlet:…)`.
  const beside = rows
    .filter(({ name, paths }) => name && !paths[0])
    .flatMap(({ imports, childImports = [] }) => [...childImports, ...imports]);
  const passed: [urls: Segment[], imports: Import[]][] = [];
  return rows
    .filter(({ name }) => !name)
    .flatMap((row) =>
      row.paths.flatMap((path): Found[] => {
        reading.machine.spend(10 + passed.length);
        const { imports, childImports = [], isConditional } = row;
        const segments = [...parent, ...toSegments(path)];
        const below =
          row.isExact || segments.at(-1)?.kind === 'rest' ? segments : [...segments, ANY_REST];
        const redirect = toRedirect(reading, row.redirect, parent);
        const children = redirect
          ? []
          : rank(
              reading,
              row.children,
              segments.filter(({ kind }) => kind !== 'rest'),
            );
        // A wildcard takes the whole URL, and leaves its children the empty path.
        const isWildcard = segments.at(-1)?.kind === 'rest';
        const reached = isWildcard
          ? children
              .filter((child) => child.segments.length < segments.length)
              .map((child) => ({ ...child, segments }))
          : children;
        const found = [...reached, { segments, imports: [], searched: [], redirect }].flatMap(
          (match: Found): Found[] => {
            const common = intersection(below, match.segments);
            const own = match.redirect ? [] : [...beside, ...imports, ...match.imports];
            const searched = [...childImports, ...match.searched];
            return common
              ? [
                  {
                    ...match,
                    segments: common,
                    imports: own,
                    searched,
                    isConditional: isConditional || match.isConditional,
                  },
                ]
              : [];
          },
        );
        // The children of an earlier route were loaded to see that none of them fits.
        const matches = found.flatMap((match) => {
          const sure = passed
            .filter(([urls]) => covers(urls, match.segments))
            .flatMap(([, loaded]) => loaded);
          const whole = { ...match, searched: [...sure, ...match.searched] };
          const parts = passed.flatMap(([urls, loaded]) => {
            const common = covers(urls, match.segments)
              ? undefined
              : intersection(urls, match.segments);
            return common
              ? [{ ...whole, segments: common, searched: [...loaded, ...whole.searched] }]
              : [];
          });
          return [...parts.reverse(), whole];
        });
        passed.push(...searchedBelow(row, parent, path));
        return matches;
      }),
    );
}

/** The URLs for which a route, and each one below it, loads its children. */
function searchedBelow(
  row: Row,
  parent: Segment[],
  path: string,
  above: Import[] = [],
): [Segment[], Import[]][] {
  const segments = [...parent, ...toSegments(path)];
  if (row.isExact || row.isConditional || segments.at(-1)?.kind === 'rest') return [];
  const imports = [...above, ...(row.childImports ?? [])];
  const inner = withoutHoles(row.children).flatMap((child) =>
    child.paths.flatMap((own) => searchedBelow(child, segments, own, imports)),
  );
  return row.childImports?.length ? [[[...segments, ANY_REST], imports], ...inner] : inner;
}

export const rankAngularRouter = (reading: Reading, rows: Row[]): Match[] =>
  rank(reading, rows, []).map(({ searched, ...match }) => ({
    ...match,
    imports: [...searched, ...match.imports],
  }));
