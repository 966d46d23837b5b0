import { formatSize } from '../../../core/budgets/size.js';
import type { Bytes, ReportFile, Total } from '../types.js';
import { counted } from '../../wording.js';
import { element, pathText } from './element.js';
import type { Model, PageRoute } from './model.js';

/** Brings a route into view and opens it. */
export type Reveal = (pattern: string) => void;

const HEADS = { File: '', Type: 'type', 'Needed by': 'users', Raw: 'size', Gzip: 'size' };

function linksRow(patterns: string[], reveal: Reveal): HTMLElement {
  const list = element('div', 'links');
  for (const pattern of patterns) {
    const button = list.appendChild(element('button', '', pattern));
    button.addEventListener('click', () => reveal(pattern));
  }
  const cell = element('td', '', list);
  cell.colSpan = Object.keys(HEADS).length;
  return element('tr', '', cell);
}

/** For a shared file, a button that lists its routes in a row below. */
function usersOf({ href, scope }: ReportFile, model: Model, reveal: Reveal): HTMLElement {
  if (scope === 'common') return element('span', 'key common', 'Every route');
  if (scope === 'own') return element('span', 'key own', 'This route');
  const patterns = model.users.get(href)!;
  const button = element('button', 'key shared', counted(patterns.length, 'route'));
  let links: HTMLElement | undefined;
  button.setAttribute('aria-expanded', 'false');
  button.addEventListener('click', () => {
    links ??= linksRow(patterns, reveal);
    if (links.isConnected) links.remove();
    else button.closest('tr')!.after(links);
    button.setAttribute('aria-expanded', String(links.isConnected));
  });
  return button;
}

const sizeCells = ({ raw, gzip }: Bytes): HTMLElement[] =>
  [raw, gzip].map((bytes) => element('td', 'size', formatSize(bytes)));

function totalRow(label: string, total: Total): HTMLElement {
  const head = element('th', '', `${label}, ${counted(total.files, 'file')}`);
  head.scope = 'row';
  return element('tr', '', head, element('td', 'type'), element('td', ''), ...sizeCells(total));
}

/** The files of a route's cold load, each with the routes that need it. */
export function fileTable(route: PageRoute, model: Model, reveal: Reveal): HTMLElement {
  const head = Object.entries(HEADS).map(([label, className]) => element('th', className, label));
  const rows = route.files.map((file) =>
    element(
      'tr',
      '',
      element('td', '', pathText(file.href)),
      element('td', 'type', file.type),
      element('td', 'users', usersOf(file, model, reveal)),
      ...(file.missing
        ? [element('td', 'size', 'not found'), element('td', 'size')]
        : sizeCells(file)),
    ),
  );
  const table = element(
    'table',
    '',
    element('thead', '', element('tr', '', ...head)),
    element('tbody', '', ...rows),
    element('tfoot', '', totalRow('Cold load', route.cold), totalRow('JS + CSS', route.code)),
  );
  return element('div', 'files', table);
}
