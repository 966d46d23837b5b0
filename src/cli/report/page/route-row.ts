import { formatSize } from '../../../core/budgets/size.js';
import { totalOf } from '../total.js';
import type { Column } from './columns.js';
import { element, pathText, type Child } from './element.js';
import type { Measure, PageRoute } from './model.js';

const SCOPES = ['common', 'shared', 'own'] as const;

/** `scale` is the number of bytes that fills the bar. */
function bar(route: PageRoute, measure: Measure, scale: number): HTMLElement {
  const parts = SCOPES.map((scope) => ({
    scope,
    bytes: totalOf(route.files.filter((file) => file.scope === scope))[measure],
  })).filter(({ bytes }) => bytes > 0);
  const made = element('span', 'bar');
  for (const { scope, bytes } of parts) {
    made.appendChild(element('span', scope)).style.width = `${(100 * bytes) / scale}%`;
  }
  made.title = parts.map(({ scope, bytes }) => `${scope} ${formatSize(bytes)}`).join(', ');
  made.setAttribute('role', 'img');
  return made;
}

/** The cells of a route's row. */
export function rowCells(
  route: PageRoute,
  columns: Column[],
  measure: Measure,
  scale: number,
): Child[] {
  const name = element('span', 'pattern', pathText(route.pattern));
  if (route.pattern === '*') name.append(element('small', '', 'any other URL'));
  const numbers = columns.map((column) => {
    const value = column.value(route, measure);
    const cell = element('span', `number ${column.name}`, column.text(value, route));
    // The label is read aloud everywhere, and seen where a narrow screen has no columns.
    cell.dataset.label = column.label;
    cell.dataset.sign = String(Math.sign(value));
    return cell;
  });
  return [name, bar(route, measure, scale), ...numbers];
}
