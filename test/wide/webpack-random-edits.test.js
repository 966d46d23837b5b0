const { expectOneContentPerName, NAMINGS } = require('../webpack/random-edits');

describe.each(['webpack', 'webpack-oldest', 'rspack', 'rspack-1'])('%s', (bundler) => {
  test.each(Object.entries(NAMINGS))('one name has one content with %s', (_, naming) =>
    expectOneContentPerName(bundler, naming),
  );
});
