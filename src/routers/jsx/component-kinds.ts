import type { Machine } from '../evaluator/machine.js';
import { Closure, Lazy, ObjectValue, Unknown, type Slot } from '../evaluator/values.js';
import { HAS_IMPORT, SHORT_MODULE } from '../table/module-search.js';
import type { Reading } from '../table/reading.js';
import type { Element } from './elements.js';

/** Tells by names and text what a function or a prop is for. */

export const IS_LOADING = /lazy|load|dynamic|async/i;

const FRAMES = /Suspense|StrictMode|(Provider|Boundary|Layout|Container|Page|Wrapper|Content)$/;
const HIDES =
  /Modal|Dialog|Drawer|Tab|Pop|Collaps|Accordion|Menu|Tooltip|Sheet|Dropdown|Overlay|Transition|Lazy|Show|If|When|Can$|Hidden|Step|Panel|Visib|View$|Guard|Gate|Auth|Feature|Flag|Permi/i;
const OPENS = /^(is)?(open|show|visible|in|when|active|hidden|expanded)/i;

/** The name under which an element's component is written, or else the one that it came by. */
export function nameOf(reading: Reading, { at }: Element, type: Slot): string {
  const node = at?.node.type === 'CallExpression' ? at.node.arguments[0] : undefined;
  const written = node && reading.textAt({ id: at!.id, node });
  return written && /^[\w$.]+$/.test(written) ? written : type instanceof Unknown ? type.name : '';
}

/** Whether a component that we do not look into is sure to show its children. */
export const showsChildren = (
  name: string,
  { props }: ObjectValue,
  isOfPackage: boolean,
): boolean =>
  FRAMES.test(name) ||
  (isOfPackage && !HIDES.test(name) && ![...props.keys()].some((key) => OPENS.test(key)));

/** What stands in for a page while it waits is no rival to that page. */
export const IS_WAITING = /Spin|Loading|Loader|Progress|Skeleton|Splash/i;

/** Whether a prop may hold something that is shown with the page. */
export const mayBeShown = (key: string): boolean =>
  !/^on[A-Z]/.test(key) && !/error|fallbackC|^(ref|key|path|from|to|history|location)$/i.test(key);

/** The keys under which an object may hold a page: a module's, or a route that a wrapper is handed. */
export const PAGE_KEYS = ['default', 'component', 'Component', 'element', 'view', 'page', 'screen'];

const textOf = (reading: Reading, { at }: Closure): string => (at ? reading.textAt(at) : '');

export const hasJsx = (reading: Reading, callee: Closure): boolean =>
  /jsx|createElement|createComponent|\bh\(/i.test(textOf(reading, callee));

export const mayBeLoader = (reading: Reading, callee: Closure): boolean =>
  !hasJsx(reading, callee) && !/\buse[A-Z]/.test(textOf(reading, callee));

/** Whether what a wrapper was handed may be a lazy page, or its loader. */
export function mayBeWrappedPage(reading: Reading, handed: Slot): boolean {
  if (handed?.constructor === ObjectValue)
    return PAGE_KEYS.some((key) => (handed as ObjectValue).props.has(key));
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
