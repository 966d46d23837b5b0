const { watchSuite } = require('./watch-suite');

describe.each(['webpack', 'rspack'])('%s', (bundler) => watchSuite(bundler));
