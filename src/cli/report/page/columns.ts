import { formatSize } from '../../../core/budgets/size.js';
import { signedSize } from '../../wording.js';
import type { Measure, PageRoute } from './model.js';

/** A column of numbers in the list of routes. */
export interface Column {
  /** Also its class and its area in the row's grid. */
  name: string;
  label: string;
  value(route: PageRoute, measure: Measure): number;
  text(value: number, route: PageRoute): string;
}

const COLUMNS: Column[] = [
  { name: 'count', label: 'Files', value: (route) => route.cold.files, text: String },
  {
    name: 'navigation',
    label: 'Navigation',
    value: (route, measure) => route.navigation[measure],
    text: formatSize,
  },
  {
    name: 'cold',
    label: 'Cold load',
    value: (route, measure) => route.cold[measure],
    text: formatSize,
  },
];

const CHANGE: Column = {
  name: 'change',
  label: 'Change',
  value: (route, measure) => route.change?.[measure] ?? 0,
  text: (bytes, { change }) =>
    change?.status === 'added' ? 'added' : bytes ? signedSize(bytes) : '–',
};

export const columnsFor = (isComparison: boolean): Column[] =>
  isComparison ? [...COLUMNS, CHANGE] : COLUMNS;
