const { read } = require('./examples');

const rowsOf = (page) =>
  read(page)
    .match(/^\|.*Mbit\/s.*/gm)
    .map((row) => row.split(/ *\| */).slice(1, -1));

test("the README's paint figures are the benchmark's", () => {
  const measured = rowsOf('docs/benchmark.md').filter(([hints]) => hints === '`html`');
  expect(rowsOf('README.md')).toEqual(measured.map((cells) => cells.slice(1, 5)));
});
