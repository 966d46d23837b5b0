const { watchSuite } = require('../webpack/watch-suite');

describe.each(['webpack-oldest', 'rspack-1', 'rspack-oldest'])('%s', (name) => watchSuite(name));
