// The script of the HTML report. It runs in the browser: see ../page-script.ts.
import { counted, withoutCommon } from '../../wording.js';
import { columnsFor } from './columns.js';
import { byId, element } from './element.js';
import { showFigures } from './figures.js';
import { fileTable } from './file-table.js';
import { listenToKeys } from './keyboard.js';
import { createModel, searchable, type Measure, type PageData, type PageRoute } from './model.js';
import { rowCells } from './route-row.js';
import { createSorter } from './sorting.js';
import { createUrlTrier } from './try-url.js';

const model = createModel(JSON.parse(byId('data').textContent) as PageData);
const columns = columnsFor(model.report.comparison !== undefined);
const sort = createSorter(columns, showRoutes);
const tryUrl = createUrlTrier(model);
const filterBox = byId<HTMLInputElement>('filter');
const urlBox = byId<HTMLInputElement>('url');

/** Each row is made once, so that it stays open through sorting and filtering. */
const rows = new Map(model.routes.map((route) => [route.pattern, createRow(route)]));

let measure: Measure = 'gzip';
/** The row that the URL box opened, which closes again when the URL changes. */
let openedByUrl: HTMLDetailsElement | undefined;

/** Its table is made when it first opens, which keeps a long report light. */
function createRow(route: PageRoute): HTMLDetailsElement {
  const row = element('details', 'route', element('summary', 'row'));
  row.addEventListener('toggle', () => row.append(fileTable(route, model, reveal)), { once: true });
  return row;
}

function showSizes(): void {
  const scale = model.routes.reduce((most, { cold }) => Math.max(most, cold[measure]), 0);
  for (const route of model.routes) {
    const cells = rowCells(route, columns, measure, scale);
    rows.get(route.pattern)!.firstElementChild!.replaceChildren(...cells);
  }
  showFigures(model, measure);
  showRoutes();
}

function routeOfUrl(url: string): PageRoute[] {
  const { pattern, description } = tryUrl(url);
  const row = rows.get(pattern);
  if (row && !row.open) {
    row.open = true;
    openedByUrl = row;
  }
  byId('status').replaceChildren(...description);
  return model.routes.filter((route) => route.pattern === pattern);
}

function filteredRoutes(filter: string): PageRoute[] {
  const words = searchable(filter).split(/\s+/);
  const routes = model.routes.filter(({ searchText }) =>
    words.every((w) => searchText.includes(w)),
  );
  const all = counted(withoutCommon(model.routes).length, 'route');
  byId('status').textContent = filter
    ? `${withoutCommon(routes).length} of ${all}`
    : 'Open a route to see its files.';
  return routes;
}

function showRoutes(): void {
  if (openedByUrl) openedByUrl.open = false;
  openedByUrl = undefined;
  const url = urlBox.value.trim();
  const routes = url ? routeOfUrl(url) : filteredRoutes(filterBox.value.trim());
  const list = document.createDocumentFragment();
  for (const { pattern } of sort(routes, measure)) list.append(rows.get(pattern)!);
  byId('routes').replaceChildren(list);
}

function reveal(pattern: string): void {
  const row = rows.get(pattern)!;
  if (!row.isConnected) {
    filterBox.value = urlBox.value = '';
    showRoutes();
  }
  row.open = true;
  row.querySelector('summary')!.focus({ preventScroll: true });
  row.scrollIntoView();
}

/** The list answers one question at a time, so typing in one box empties the other. */
function listenToBox(box: HTMLInputElement, other: HTMLInputElement): void {
  box.addEventListener('input', () => {
    other.value = '';
    showRoutes();
  });
}

listenToBox(filterBox, urlBox);
listenToBox(urlBox, filterBox);
listenToKeys();
byId('measure').addEventListener('change', ({ target }) => {
  measure = (target as HTMLInputElement).value as Measure;
  showSizes();
});
byId('list').classList.toggle('compared', model.report.comparison !== undefined);
showSizes();
