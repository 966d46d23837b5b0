const { expectOneContentPerName, VITE_SETTINGS } = require('./random-edits');

test('one name has one content under Rollup', () => expectOneContentPerName('rollup'));

test.each([...VITE_SETTINGS, ['with an import map', { chunkImportMap: true }]])(
  'one name has one content under Vite %s',
  (_, data) => expectOneContentPerName('vite', data),
);
