const { expectOneContentPerName, NAMINGS } = require('./random-edits');

test.each(['webpack', 'rspack'])('one name has one content under %s', (bundler) =>
  expectOneContentPerName(bundler, NAMINGS['[contenthash]']),
);
