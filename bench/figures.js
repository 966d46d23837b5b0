// Medians, and the Markdown tables that they are printed in.
const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

const number = (value, digits = 0) =>
  value.toLocaleString('en', { minimumFractionDigits: digits, maximumFractionDigits: digits });

const change = (value, base) => `${value < base ? '' : '+'}${number((value / base - 1) * 100, 1)}%`;

/**
 * Prints a table's head, and gives a function that prints each row as it is measured. The title is
 * that of the table's section in docs/benchmark.md.
 */
function table(title, ...columns) {
  const row = (...cells) => console.log(`| ${cells.join(' | ')} |`);
  console.log(`\n## ${title}\n`);
  row(...columns);
  row(...columns.map(() => '---'));
  return row;
}

/** Runs the variants in turn, `times` over, so that drift falls on all alike. */
async function alternate(variants, times, run) {
  const results = variants.map(() => []);
  for (let round = 0; round < times; round++) {
    for (let step = 0; step < variants.length; step++) {
      const index = (step + round) % variants.length;
      results[index].push(await run(variants[index]));
    }
  }
  return results;
}

/** The median ratio of two variants' values in the same round, when the machine was much the same. */
const pairedRatio = (values, bases) => median(values.map((value, round) => value / bases[round]));

const targets = [];

/** Notes a figure for the last table. Its target is `{ most }` or `{ least }`, with any `unit`. */
function noteTarget(name, value, { most, least, unit }) {
  const suffix = unit ? ` ${unit}` : '';
  targets.push([
    name,
    number(value, unit ? 1 : 3) + suffix,
    (most === undefined ? `at least ${least}` : `at most ${most}`) + suffix,
    value <= most || value >= least ? 'yes' : 'no',
  ]);
}

function printTargets() {
  if (targets.length === 0) return;
  const row = table('Targets', 'Figure', 'Measured', 'Target', 'Met');
  for (const cells of targets) row(...cells);
}

module.exports = {
  alternate,
  change,
  median,
  noteTarget,
  number,
  pairedRatio,
  printTargets,
  table,
};
