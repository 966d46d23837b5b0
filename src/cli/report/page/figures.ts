import { formatSize } from '../../../core/budgets/size.js';
import { comparisonSummaryOf, counted, withoutCommon } from '../../wording.js';
import { byId, element } from './element.js';
import type { Measure, Model } from './model.js';

const figure = (label: string, bytes: number, note: string): HTMLElement =>
  element(
    'div',
    '',
    element('dt', '', label),
    element('dd', 'value', formatSize(bytes)),
    element('dd', 'note', note),
  );

function median(values: number[]): number {
  const sorted = [...values].sort((a, b) => a - b);
  const middle = (sorted.length - 1) / 2;
  return Math.round((sorted[Math.floor(middle)]! + sorted[Math.ceil(middle)]!) / 2);
}

function summary({ report }: Model): string {
  const { routes, files, comparison } = report;
  const missing = files.filter((file) => file.missing).length;
  const sentences = [
    `${counted(withoutCommon(routes).length, 'route')}, ${counted(files.length, 'file')}.`,
  ];
  if (missing > 0) sentences.push(`Not found, so not counted: ${counted(missing, 'file')}.`);
  if (comparison) sentences.push(comparisonSummaryOf(report, comparison));
  return sentences.join(' ');
}

/** Fills in the sentence and the headline figures above the list. */
export function showFigures(model: Model, measure: Measure): void {
  const { common, routes: all } = model.report;
  const routes = all.length > 1 ? withoutCommon(all) : all;
  const heaviest = routes.reduce((a, b) => (b.cold[measure] > a.cold[measure] ? b : a));
  const middle = (load: 'cold' | 'navigation'): number =>
    median(routes.map((route) => route[load][measure]));
  byId('summary').textContent = summary(model);
  byId('figures').replaceChildren(
    figure('Heaviest route', heaviest.cold[measure], heaviest.pattern),
    figure('Cold load', middle('cold'), 'median'),
    figure('Navigation adds', middle('navigation'), 'median'),
    figure('Common files', common[measure], 'on every route'),
  );
}
