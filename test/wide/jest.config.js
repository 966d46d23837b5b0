const { jest: common } = require('../../package.json');

module.exports = {
  ...common,
  roots: ['<rootDir>'],
  testPathIgnorePatterns: ['/toolchains/'],
  modulePathIgnorePatterns: [],
  testTimeout: 300000,
};
