const { largeSite, manifestOf, output, site } = require('./cli');

// The cells follow the GitHub Flavored Markdown spec, sections 4.10, 6.2 and 6.3.
test.each([
  ['/docs/*/_a_/@user/:tada:', '`/docs/*/_a_/@user/:tada:`'],
  ['/:title.(mp4|mov)', '`/:title.(mp4\\|mov)`'],
  ['/`<b>', '<code>/&#96;&#60;b&#62;</code>'],
  ['/a\\|b', '<code>/a&#92;&#124;b</code>'],
  ['/a\nb', '<code>/a&#92;u000ab</code>'],
])('the pattern %j stays text in one cell', (pattern, cell) => {
  const dir = site({ manifest: manifestOf({ [pattern]: ['home.js'] }) });
  expect(output(dir, 'report', '--markdown')).toContain(`\n| ${cell} | 1 | 100 B |`);
});

test('1,000 routes fit in a GitHub comment, which says how many are left out', () => {
  const text = output(largeSite(1000), 'report', '--markdown');
  const rowsIn = (part) => part.match(/^\| `/gm).length;
  const leftOut = Number(/(\d+) more rows did not fit/.exec(text)[1]);
  expect(text.length).toBeLessThan(65536);
  expect(rowsIn(text.split('<details>')[0])).toBe(20);
  expect(rowsIn(text) + leftOut).toBe(1001);
});
