import { choice, type Import } from '../evaluator/values.js';
import { eitherOf, together, within, type Table } from '../table/matches.js';
import type { WrittenRedirect } from '../table/row.js';

/**
 * What a tree of components shows, and the rules for which of its lazy components a URL needs.
 *
 * What a route's own code names is needed, under whatever condition: that is a guard. Further in,
 * a lazy component counts only if nothing suggests that it waits for a click, as a dialog's does.
 */
export interface Shown {
  /** The imports that the route's own code names. */
  named: Import[];
  /** Those that are shown for sure. */
  sure: Import[];
  /** Those that count only while they are all that is shown. */
  alone: Import[];
  table?: Table;
  redirect?: WrittenRedirect;
  /** Whether the routes below are shown here. What stands around them is then shown too. */
  hasOutlet?: boolean;
  /** Whether there is anything to see that is not lazy. */
  hasContent?: boolean;
}

export const NOTHING: Shown = { named: [], sure: [], alone: [] };
export const CONTENT: Shown = { ...NOTHING, hasContent: true };

export const OUTLET: Shown = { ...CONTENT, hasOutlet: true };

export const importsOf = ({ named, sure, alone }: Shown): Import[] => [...named, ...sure, ...alone];

const isEmpty = (shown: Shown): boolean =>
  !shown.hasContent && !shown.table && importsOf(shown).length === 0;

/** The parts of one component, such as its own import and its children. */
export function combined(parts: Shown[]): Shown {
  if (parts.length < 2) return parts[0] ?? NOTHING;
  return {
    named: parts.flatMap(({ named }) => named),
    sure: parts.flatMap(({ sure }) => sure),
    alone: parts.flatMap(({ alone }) => alone),
    table: together([...new Set(parts.flatMap(({ table }) => table ?? []))]),
    redirect: parts.find(({ redirect }) => redirect)?.redirect,
    hasContent: parts.some(({ hasContent }) => hasContent),
    hasOutlet: parts.some(({ hasOutlet }) => hasOutlet),
  };
}

/** Siblings. */
export function sideBySide(parts: Shown[]): Shown {
  const isAlone = parts.filter((part) => !isEmpty(part)).length < 2;
  return isAlone ? combined(parts) : { ...combined(parts), alone: [] };
}

/** What a component that we do not look into is given. It must show a table, and may hide the rest. */
export const maybeHidden = (shown: Shown): Shown =>
  shown.table || shown.hasOutlet
    ? shown
    : { ...shown, sure: [], alone: [...shown.sure, ...shown.alone] };

/** The arms of a condition that could not be decided. */
export function oneOf(arms: Shown[]): Shown {
  const tables = arms.flatMap((arm) =>
    arm.table ? within([...arm.sure, ...arm.alone], arm.table) : [],
  );
  const named = arms.flatMap((arm) => arm.named);
  const hasContent = arms.some((arm) => arm.hasContent);
  const [framing] = arms
    .filter((arm) => arm.hasOutlet && !arm.table)
    .sort((a, b) => importsOf(b).length - importsOf(a).length);
  const hasRival =
    tables.length > 0 ||
    framing ||
    arms.some((arm) => arm.hasContent && importsOf(arm).length === 0);
  const alone = hasRival ? [] : arms.flatMap((arm) => [...arm.sure, ...arm.alone]);
  const redirects = arms.flatMap((arm) => arm.redirect ?? []);
  const redirect =
    redirects.length === arms.length && redirects[0]
      ? { ...redirects[0], to: choice(redirects.map(({ to }) => to)) }
      : undefined;
  return {
    named,
    sure: framing?.sure ?? [],
    alone,
    table: eitherOf(tables),
    redirect,
    hasContent,
    hasOutlet: arms.some((arm) => arm.hasOutlet),
  };
}
