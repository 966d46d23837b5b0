// What the conformance table does not show of Vite 5, 6 and 7.
const { expectOneContentPerName, VITE_SETTINGS } = require('../rollup/random-edits');
const { viteModes } = require('../vite/modes');

describe.each(['vite-5', 'vite-6', 'vite-7'])('%s', (bundler) => {
  viteModes(bundler);

  test.each(VITE_SETTINGS)('one name has one content %s', (_, data) =>
    expectOneContentPerName(bundler, data),
  );
});
