import type { Machine } from '../evaluator/machine.js';
import { Closure, Lazy, Unknown, type Slot } from '../evaluator/values.js';
import { HAS_IMPORT, SHORT_MODULE } from '../table/module-search.js';
import type { Reading } from '../table/reading.js';

/** Tells by names and text what a function or a prop is for. */

export const IS_LOADING = /lazy|load|dynamic|async/i;

/** These always show their children. */
export const IS_TRANSPARENT = /Suspense|StrictMode|Provider$|Boundary$/;

/** Whether a prop may hold something that is shown with the page. */
export const mayBeShown = (key: string): boolean =>
  !/^on[A-Z]/.test(key) && !/error|^(ref|key|path|from|to|history|location)$/i.test(key);

/** The keys under which an object may hold a page: a module's, or a route that a wrapper is handed. */
export const PAGE_KEYS = ['default', 'component', 'Component', 'element'];

const textOf = (reading: Reading, { at }: Closure): string => (at ? reading.textAt(at) : '');

export const hasJsx = (reading: Reading, callee: Closure): boolean =>
  /jsx|createElement|createComponent|\bh\(/i.test(textOf(reading, callee));

export const mayBeLoader = (reading: Reading, callee: Closure): boolean =>
  !hasJsx(reading, callee) && !/\buse[A-Z]/.test(textOf(reading, callee));

/** Whether what a wrapper was handed may be a lazy page, or its loader. */
export function mayBeWrappedPage(reading: Reading, handed: Slot): boolean {
  if (!(handed instanceof Closure)) return handed instanceof Lazy || handed instanceof Unknown;
  const text = textOf(reading, handed);
  return handed.handed.length > 0 || (text.length < 500 && HAS_IMPORT.test(text));
}

const COMPUTED_IMPORT = /\bimport\(\s*(\/\*.*?\*\/\s*)?(`[^`]*\$\{|["'][^"']*["']\s*[+.])/;

/** Whether a component seems to be there to load another in an effect: a short one, or one that picks. */
export function mayLoadWhenMounted(reading: Reading, { at }: Closure): boolean {
  const code = at ? reading.codeOf(at.id) : '';
  const loads = code.length < SHORT_MODULE ? HAS_IMPORT : COMPUTED_IMPORT;
  return loads.test(code) && /Effect\b|DidMount|onMount/.test(code);
}

/** In an ordinary page, only calls that can give a lazy component matter. */
export function besidePage(reading: Reading, { at }: Closure): Machine['isBeside'] {
  const { leadToTables, tableModules } = reading;
  if (!at || leadToTables.has(at.id) || tableModules.has(at.id)) return undefined;
  if (reading.codeOf(at.id).length < SHORT_MODULE) return undefined;
  return (caller, callee) => caller === at.id && !reading.mayBeLazy(callee);
}
