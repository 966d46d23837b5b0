// How the time and memory to read each input grow with its size.
const fs = require('node:fs');
const os = require('node:os');
const path = require('node:path');
const YAML = require('yaml');
const { median, number, table } = require('./figures');
const { manifestOf } = require('./match');
const { inNewProcess } = require('./new-process');

function declarationsOf(size) {
  const route = (n) => ({
    assets: [`{{cdn}}/page-${n}.css`, { href: `/js/page-${n}.js`, group: 'foot', defer: true }],
    data: { title: `Page ${n}` },
  });
  const routes = Array.from({ length: size }, (_, n) => [
    n % 10 ? `/section-${n - (n % 10)}/page-${n}/:id` : `/section-${n}`,
    route(n),
  ]);
  return { cascade: true, vars: { cdn: 'https://cdn.test' }, routes: Object.fromEntries(routes) };
}

function reportOf(size) {
  const total = { files: 4, raw: 123456, gzip: 34567 };
  const routes = Object.entries(manifestOf(size).manifest).map(([pattern, files]) => ({
    pattern,
    cold: total,
    code: total,
    navigation: total,
    hrefs: files.map(({ href }) => href),
  }));
  return { format: 'route-manifest-report', version: 1, common: total, routes };
}

const json = (value) => JSON.stringify(value, null, 2);

/** Each input's usual number of routes, and its text. */
const FILES = [
  ['Manifest', 'manifest', 'json', 500, (size) => json(manifestOf(size).manifest)],
  ['Declared JSON', 'declare', 'json', 100, (size) => json(declarationsOf(size))],
  ['Declared YAML', 'declare', 'yaml', 100, (size) => YAML.stringify(declarationsOf(size))],
  ['Saved report', 'report', 'json', 500, (size) => json(reportOf(size))],
];

const TIMES = [1, 10, 100];

function measure(job, runs) {
  const results = Array.from({ length: runs }, () => inNewProcess('./input-once', job));
  return (key) => median(results.map((result) => result[key]));
}

function inputCost({ runs = 3 }) {
  const dir = fs.mkdtempSync(path.join(os.tmpdir(), 'route-manifest-inputs-'));
  const fileRow = table('Reading a file', 'File', 'Routes', 'Size, kB', 'CPU, ms', 'Memory, MB');
  try {
    for (const [name, kind, extension, usual, textOf] of FILES) {
      for (const size of TIMES.map((times) => times * usual)) {
        const file = path.join(dir, `${kind}.${extension}`);
        fs.writeFileSync(file, textOf(size));
        const of = measure({ kind, file }, runs);
        const figures = [size, fs.statSync(file).size / 1e3, of('time'), of('memory')];
        fileRow(name, ...figures.map((figure) => number(figure)));
      }
    }
  } finally {
    fs.rmSync(dir, { recursive: true });
  }

  const urlRow = table('Matching a long URL', 'Segments of the pattern', 'URL, bytes', 'CPU, ms');
  for (const [segments, bytes] of [10, 100].flatMap((n) =>
    TIMES.map((times) => [n, times * 400]),
  )) {
    // Wildcards that can end at any segment, and a last one that never matches.
    const pattern = `${'/*/a'.repeat(segments / 2 - 1)}/*/edit`;
    const of = measure({ kind: 'url', pattern, url: '/a/b'.repeat(bytes / 4) }, runs);
    urlRow(segments, number(bytes), number(of('time'), 2));
  }
}

module.exports = { inputCost };
