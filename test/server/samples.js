// What several of the server's test files share.
const parse5 = require('parse5');

const script = (href, more) => ({ type: 'script', href, ...more });
const style = (href, more) => ({ type: 'style', href, ...more });

const MANIFEST = {
  '/users/new': [script('/new.js')],
  '/users/:id': [script('/user.js'), style('/user.css')],
  '*': [script('/main.js')],
};

/** The hrefs of a page, with the code of each snippet in its place. */
const listed = (page) => page.files.map(({ href, code }) => href ?? code);

/** The elements that an HTML parser finds, as `{ tag, text, ...attributes }`. */
const elementsOf = (html) =>
  parse5
    .parseFragment(html)
    .childNodes.filter((node) => node.tagName || node.value?.trim() !== '')
    .map(({ tagName, attrs = [], childNodes }) => ({
      tag: tagName,
      text: childNodes?.[0]?.value,
      ...Object.fromEntries(attrs.map(({ name, value }) => [name, value])),
    }));

/** Repeats `check` until it passes. */
async function eventually(check) {
  for (const end = Date.now() + 30000; ; await new Promise((done) => setTimeout(done, 20))) {
    try {
      return await check();
    } catch (error) {
      if (Date.now() > end) throw error;
    }
  }
}

/** Collects what is given to `console.warn` during each test of the file. */
function captureWarnings() {
  const warnings = [];
  beforeEach(() => {
    warnings.length = 0;
    jest.spyOn(console, 'warn').mockImplementation((text) => warnings.push(text));
  });
  afterEach(() => jest.restoreAllMocks());
  return warnings;
}

module.exports = { captureWarnings, elementsOf, eventually, listed, MANIFEST, script, style };
