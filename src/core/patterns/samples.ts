import { decode, type Path } from '../../manifest/path.js';
import { DYNAMIC_SEGMENT } from '../../manifest/pattern.js';

/** Text that no static segment equals, so only a parameter or a wildcard can match it. */
export const ANY = '\u0001';

/** More samples than this would let one pattern hold up a build. */
const MOST_SAMPLES = 512;

/** The forms that a pattern's segment takes in a path. A wildcard's are up to `longest` long. */
export function samplesOfSegment(segment: string, longest: number): Path[] {
  const [, prefix, name, mark, suffix] = DYNAMIC_SEGMENT.exec(segment) ?? [];
  if (!name) return [[decode(segment)]];
  if (name === '*' || (!prefix && !suffix)) {
    const length = (name === '*' ? longest : 1) + 1;
    return Array.from({ length }, (_, count) => Array<string>(count).fill(ANY)).slice(mark ? 0 : 1);
  }
  const [, start, choices, end] = /^([^(]*)\(?([^)]*)\)?(.*)/s.exec(suffix!)!;
  const values = mark ? ['', ANY] : [ANY];
  return choices!
    .split('|')
    .flatMap((choice) =>
      values.map((value) => [decode(prefix!.replace('{', '') + value + start + choice + end)]),
    );
}

/** The shortest path and a full one, each with one segment at a time in its extreme forms. */
function extremesOf(forms: Path[][]): Path[] {
  const shortest = forms.map((all) => all[0]!);
  const full = forms.map((all) => all.find((form) => form.length > 0)!);
  return [shortest, full].flatMap((base) =>
    forms.flatMap((all, index) => [all[0]!, all.at(-1)!].map((f) => base.with(index, f).flat())),
  );
}

/**
 * Paths that stand for all of a pattern's: a pattern of fewer than `longest` segments that matches
 * each of these matches them all. Where they would be too many, the extremes stand for the rest.
 */
export function samplesOf(segments: string[], longest: number): Path[] {
  const forms = segments.map((segment) => samplesOfSegment(segment, longest));
  let paths: Path[] = [[]];
  for (const endings of forms) {
    if (paths.length * endings.length > MOST_SAMPLES) return extremesOf(forms);
    const longer = paths.flatMap((path) => endings.map((ending) => [...path, ...ending]));
    // Optional parameters in a row give the same path many times over.
    paths = longer.length > 2 ? [...new Map(longer.map((p) => [p.join('/'), p])).values()] : longer;
  }
  // A wildcard that needs nothing beside it also matches the root, whose slash is not a trailing one.
  const [needed, ...more] = segments.filter((_, index) => forms[index]![0]!.length > 0);
  return needed?.startsWith('*') && more.length === 0 ? [...paths, []] : paths;
}
