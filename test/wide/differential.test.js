const { differentialOn } = require('../conformance/suite');

describe.each(['rspack', 'rollup'])('%s', (bundler) => differentialOn(bundler));
