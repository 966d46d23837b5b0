// docs/messages.md quotes a part of each message in `src`, and nothing else.
const { read } = require('./examples');
const { SENTENCES } = require('./sentences');

const QUOTED = read('docs/messages.md').match(/(?<=^[- ] `).+(?=`\\$)/gm);

/** Files whose text is a command's ordinary output. */
const OUTPUT = /^cli\/(wording|report\/(markdown|table|page\/[\w-]+))\.ts$/;

/** The starts of what is no message by itself: a label, or advice that ends a quoted message. */
const PARTS = [
  '<main>',
  'Usage route-manifest',
  'Checked … of',
  'Did you mean',
  '…: did you mean',
  'The page …….',
  'Use one of',
  'None is declared',
  'A tap of the',
  'Adding files to options.seed',
  'The result of transform',
  'The "…" function of PreloadPlugin',
  'Build the app',
  'Correct the "declare" option',
  'Give the manifest that',
  'Save one with',
  "Write one of the manifest's patterns",
  'Start a comment with',
  'Close this comment',
  'JSON takes straight',
  'Resolve this merge conflict',
  'Replace the special space',
  'Put text with a backslash',
];

/** A message ends as a sentence does, or starts as one. A clause for another's gap does neither. */
const isSentence = (text) => /[.?]( |…|$)/.test(text) || /\w: …$/.test(text) || /^[A-Z]/.test(text);

/** Such as `The "html" option` and `"routes", asked about …,`. */
const isSubject = (text) => /^The "\w+" option$|, asked about …,$/.test(text);

test('every message is on the page', () => {
  const missing = SENTENCES.filter(
    ({ file, text }) =>
      isSentence(text) &&
      !isSubject(text) &&
      !OUTPUT.test(file) &&
      !PARTS.some((start) => text.trim().startsWith(start)) &&
      !QUOTED.some((quote) => text.includes(quote)),
  );
  expect(missing.map(({ file, text }) => `${file}: ${text}`)).toEqual([]);
});

test('all that the page quotes, and all that is excused here, is in the source', () => {
  const isStale = (quote) => !SENTENCES.some(({ text }) => text.includes(quote));
  expect([...QUOTED, ...PARTS].filter(isStale)).toEqual([]);
});
