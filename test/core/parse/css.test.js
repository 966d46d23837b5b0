// Expected values are those of the CSS specifications that each row names.
const { familiesInCss, referencesInCss } = require('../../../dist/core/parse/css');

const urlsIn = (css) => referencesInCss(css).map(({ url }) => url);

test.each([
  ['an unquoted url()', 'a{background:url( x.png )}'],
  ['a quoted url()', `a{background:URL( 'x.png' )}`],
  ['src()', 'a{background:src("x.png")}'],
  ['an escaped function name', 'a{background:u\\72l(x.png)}'],
  ['an escaped letter in a function name', 'a{background:ur\\l(x.png)}'],
  ['an escaped at-rule name', '@\\000069mport "x.png";'],
  ['escapes in the URL', 'a{background:url(\\78\\.png)}'],
  ['a string that goes on over a line', 'a{background:url("x.\\\npng")}'],
  ['a modifier', 'a{background:url("x.png" integrity("sha256-y"))}'],
  ['image()', 'a{background:image("x.png", red)}'],
  ['filter()', 'a{background:filter("x.png", blur(1px))}'],
  ['cross-fade()', 'a{background:cross-fade(url(x.png) 50%, red)}'],
  ['a fallback of var()', 'a{background:var(--a, url(x.png))}'],
  ['a custom property', 'a{--a:url(x.png)}'],
  ['a custom property with a block', 'a{--a:{b:url(x.png)}}'],
  ['a nested rule', 'a{color:red;b:hover{cursor:url(x.png),auto}}'],
  ['a declaration after a nested rule', 'a{&:hover{color:red}background:url(x.png)}'],
  ['keyframes', '@keyframes a{50%{background:url(x.png)}}'],
  ['@counter-style', '@counter-style a{symbols:url(x.png)}'],
  ['@color-profile', '@color-profile --a{src:url(x.png)}'],
  ['@property', '@property --a{syntax:"<url>";initial-value:url(x.png)}'],
  ['@import with a string', '\uFEFF@import"x.png";'],
  ['@import with conditions', '@import url("x.png") layer(a) supports(background:url(y)) print;'],
  ['escaped quotes in a selector', `.a-\\[\\'\\'\\]{order:1}b{background:url(x.png)}c{font:'A B'}`],
  ['a comment that seems to start in a URL', 'a{b:url(data:a/*);c:url(x.png)}/**/'],
  ['a string that is never closed', 'a{content:"\n}b{background:url(x.png)}'],
  ['a block that is never closed', 'a{background:url(x.png)'],
])('a file is found with %s', (_, css) => expect(urlsIn(css)).toEqual(['x.png']));

test.each([
  '/* url(x.png) */',
  'a{content:"url(x.png)"}',
  'a{background:url(data:image/png;base64,AA)}',
  'a{fill:url(#x);background:url("")}',
  'a{background:my-url(x)}',
  '@namespace svg url(x.png);',
  '@supports (background:url(x.png)){a{color:red}}',
  '@container style(--a:url(x.png)){a{color:red}}',
  '@-moz-document url(x.png){a{color:red}}',
  '@font-face{src:local("x.png")}',
])('%s names no file', (css) => expect(urlsIn(css)).toEqual([]));

test('every candidate of an image set is found, whatever its unit, and no type', () => {
  const set = '"a.avif" type("image/avif"), "b.png" 96dpi, url(c.png) 2dppx, "d.png"';
  for (const name of ['image-set', '-webkit-image-set']) {
    expect(urlsIn(`a{background:${name}(${set})}`)).toEqual(['a.avif', 'b.png', 'c.png', 'd.png']);
  }
});

test('a reference says what names it, and where', () => {
  const css = '@media print{a{MASK:image-set(url("a" cross-origin(anonymous)) 1x)}}';
  expect(referencesInCss(css)).toEqual([
    {
      url: 'a',
      property: 'mask',
      functions: ['image-set'],
      modifiers: ['cross-origin'],
      atRules: ['media'],
    },
  ]);
});

test('a font has the sources of its last src, and its ranges', () => {
  const [old, best] = referencesInCss(`@font-face{src:url(a.eot);
    src:local(A),url(data:,)format(woff2)tech(color-COLRv1,variations),url("a")format("WOFF");
    unicode-range:U+4e-2f0,u+1e3,U+??,U+0025-00FF}`);
  expect(old.fontFace).toBe(best.fontFace);
  expect(best.fontFace).toEqual({
    sources: [
      { url: 'data:,', formats: ['woff2'], techs: ['color-colrv1', 'variations'] },
      { url: 'a', formats: ['woff'], techs: [] },
    ],
    unicodeRange: [
      [0x4e, 0x2f0],
      [0x1e3, 0x1e3],
      [0, 0xff],
      [0x25, 0xff],
    ],
    laterRanges: [],
    isRegular: true,
    family: { name: '', fonts: 1 },
  });
});

test.each([
  ['a{font-family:B,open sans}', true],
  ['a{font:italic 1em/2 "Open Sans",serif}', true],
  ['a{font-family:Open Sans!important}', true],
  [':root{--text:"Open Sans"}', true],
  ['a{font-family:var(--text,Open Sans)}', true],
  ['a{font-family:"Open Sans Condensed",Open,Sans;content:"Open Sans"}', false],
])('whether %s uses a family', (rule, isUsed) => {
  const css = `@layer a{${rule}}@font-face{font-family:'Open Sans';src:url(a)}`;
  expect(familiesInCss(css).has(referencesInCss(css)[0].fontFace.family.name)).toBe(isUsed);
});
