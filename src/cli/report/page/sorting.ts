import type { Column } from './columns.js';
import { byId, element } from './element.js';
import type { Measure, PageRoute } from './model.js';

export type Sorter = (routes: PageRoute[], measure: Measure) => PageRoute[];

const collator = new Intl.Collator('en', { numeric: true });

/** Makes the column heads, which are buttons, and gives a function that sorts as they say. */
export function createSorter(columns: Column[], onChange: () => void): Sorter {
  const heads = [{ name: 'pattern', label: 'Route' }, ...columns];
  let [active, descending] = ['cold', true];

  const buttons = heads.map(({ name, label }) => {
    const button = element('button', name, label);
    button.addEventListener('click', () => {
      descending = name === active ? !descending : name !== 'pattern';
      active = name;
      mark();
      onChange();
    });
    return button;
  });
  const mark = (): void =>
    heads.forEach(({ name, label }, index) => {
      const button = buttons[index]!;
      const order = name !== active ? '' : descending ? 'descending' : 'ascending';
      button.dataset.order = order;
      button.setAttribute('aria-pressed', String(name === active));
      button.setAttribute('aria-label', order ? `${label}, ${order}` : label);
    });
  mark();
  byId('sort').append(...buttons);

  return (routes, measure) => {
    const column = columns.find(({ name }) => name === active);
    const ascending = (a: PageRoute, b: PageRoute): number =>
      column
        ? column.value(a, measure) - column.value(b, measure)
        : collator.compare(a.pattern, b.pattern);
    return [...routes].sort((a, b) => (descending ? ascending(b, a) : ascending(a, b)));
  };
}
