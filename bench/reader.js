// What reading the router adds to the build of the admin app.
const { deepStrictEqual } = require('node:assert');
const path = require('node:path');
const { installAdmin } = require('./admin-app');
const { scratch } = require('./app');
const { alternate, median, noteTarget, number, pairedRatio, table } = require('./figures');
const { inNewProcess } = require('./new-process');

/** Each pattern's number of files. The entry's name differs, since it holds the manifest. */
const countsOf = ({ manifest }) =>
  Object.fromEntries(Object.entries(manifest).map(([pattern, files]) => [pattern, files.length]));

async function readerTime({ runs = 21 }) {
  installAdmin();
  const out = path.join(scratch, 'admin');
  const [written, read] = await alternate([false, true], runs, (isRead) =>
    inNewProcess('./reader-once', { out, isRead }),
  );
  deepStrictEqual(countsOf(read[0]), countsOf(written[0]));

  const totals = [written, read].map((results) => results.map((run) => run.total));
  const [base, total] = totals.map(median);
  const ratio = pairedRatio(totals[1], totals[0]);
  const reader = median(read.map((run) => run.reader));
  const share = median(read.map((run) => (100 * run.reader) / run.total));
  const columns = [
    'With `routes`, ms',
    'With no options, ms',
    'Ratio',
    'In the reader, ms',
    'Share',
  ];
  const row = table('Reading the router', ...columns);
  row(number(base), number(total), number(ratio, 3), number(reader), `${number(share, 1)}%`);
  noteTarget('Build that reads the router, against `routes`', ratio, { most: 1.03 });
  noteTarget("The reader's own share of that build", share, { most: 3, unit: '%' });
}

module.exports = { readerTime };
