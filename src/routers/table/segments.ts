import { decodeSegment } from '../../manifest/path.js';
import { escapeByte } from '../../manifest/pattern-fault.js';

/** One segment of a path, in no router's syntax. */
export type Segment =
  | { kind: 'static'; text: string }
  | {
      kind: 'parameter';
      name: string;
      prefix: string;
      suffix: string;
      /** Set where the router asks more of the value than a pattern can say. */
      accepts?: (segment: string) => boolean | undefined;
      /** Set where the same route also stands without this segment. */
      isOptional?: boolean;
    }
  | { kind: 'rest'; isOptional: boolean };

export const staticSegment = (text: string): Segment => ({
  kind: 'static',
  text: decodeSegment(text),
});

export const parameter = (
  name: string,
  prefix = '',
  suffix = '',
): Segment & { kind: 'parameter' } => ({
  kind: 'parameter',
  name,
  prefix,
  suffix,
});

/** A path and all below it. */
export const ANY_REST: Segment = { kind: 'rest', isOptional: true };

export const splitPath = (path: string): string[] => path.split('/').filter(Boolean);

export const withoutRest = (segments: Segment[]): Segment[] =>
  segments.at(-1)?.kind === 'rest' ? segments.slice(0, -1) : segments;

function coversSegment(wide: Segment, narrow: Segment): boolean {
  if (wide.kind === 'rest' || narrow.kind === 'rest') return wide.kind === narrow.kind;
  if (wide.kind === 'static')
    return narrow.kind === 'static' && wide.text.toLowerCase() === narrow.text.toLowerCase();
  const [start, end] =
    narrow.kind === 'static' ? [narrow.text, narrow.text] : [narrow.prefix, narrow.suffix];
  return (
    start.toLowerCase().startsWith(wide.prefix.toLowerCase()) &&
    end.toLowerCase().endsWith(wide.suffix.toLowerCase()) &&
    (narrow.kind !== 'static' || start.length > wide.prefix.length + wide.suffix.length)
  );
}

/** Whether `wide` matches every URL that `narrow` does. */
export function covers(wide: Segment[], narrow: Segment[]): boolean {
  const fixed = withoutRest(wide);
  if (!fixed.every((segment, index) => narrow[index] && coversSegment(segment, narrow[index])))
    return false;
  const [last, next] = [wide[fixed.length], narrow[fixed.length]];
  if (last?.kind !== 'rest') return next === undefined;
  // At the root, a wildcard also matches the bare slash.
  return (
    last.isOptional ||
    fixed.length === 0 ||
    (next !== undefined && !(next.kind === 'rest' && next.isOptional))
  );
}

/** The URLs that both match, if there are any and one path can say which. */
export function intersection(a: Segment[], b: Segment[]): Segment[] | undefined {
  if (covers(a, b)) return b;
  if (covers(b, a)) return a;
  const common: Segment[] = [];
  for (let index = 0; ; index++) {
    const [x, y] = [a[index], b[index]];
    if (x?.kind === 'rest' || y?.kind === 'rest') {
      const [open, other] =
        x?.kind === 'rest' && (x.isOptional || y?.kind !== 'rest') ? [a, b] : [b, a];
      const rest = open[index] as Segment & { kind: 'rest' };
      const fits = index === open.length - 1 && (rest.isOptional || index < other.length);
      const more = other
        .slice(index)
        .map((s, at) => (at === 0 && s.kind === 'rest' && !rest.isOptional ? rest : s));
      return fits ? [...common, ...more] : undefined;
    }
    if (!x || !y) return x || y ? undefined : common;
    if (coversSegment(x, y)) common.push(y);
    else if (coversSegment(y, x)) common.push(x);
    else return undefined;
  }
}

/** Decoding gave an encoded slash the character NUL. */
const escape = (text: string): string =>
  text.replace(/[()[\]{}|^$\\?#*:+%]/g, escapeByte).replaceAll('\0', '%2F');

function spell(segment: Segment, isOptional: boolean): string {
  if (segment.kind === 'static') return escape(segment.text);
  if (segment.kind === 'rest') return segment.isOptional ? '*?' : '*';
  const name = `:${segment.name.replace(/[^\w-]/g, '') || 'param'}`;
  const [prefix, suffix] = [escape(segment.prefix), escape(segment.suffix)];
  const isPlain =
    /^$|[@~_.=,-]$/.test(prefix) && /^(\.[\w.-]+)?$/.test(suffix) && !name.startsWith(':-');
  return prefix + (isPlain ? name : `{${name}}`) + (isOptional ? '?' : '') + suffix;
}

/** A path in our own syntax. With `isLastOptional`, its last parameter may be left out. */
export const toPattern = (segments: Segment[], isLastOptional = false): string =>
  `/${segments.map((segment, index) => spell(segment, isLastOptional && index === segments.length - 1)).join('/')}`;

/** Each way to take one choice for every segment. */
export function combinations(choices: Segment[][][], spend: (steps: number) => void): Segment[][] {
  return choices.reduce<Segment[][]>(
    (paths, options) => {
      if (options.length > 1) spend(paths.length * options.length * 100);
      return paths.flatMap((path) => options.map((option) => [...path, ...option]));
    },
    [[]],
  );
}
