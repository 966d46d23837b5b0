// The folders in test/wide/toolchains. Each has its own dependencies, which `npm run test:wide` installs.
const { createRequire } = require('node:module');
const path = require('node:path');

const toolchainFolder = (name) => path.join(__dirname, '../wide/toolchains', name);

/** A `require` that finds the packages of one toolchain. */
const requireFrom = (name) => createRequire(path.join(toolchainFolder(name), 'package.json'));

module.exports = { requireFrom, toolchainFolder };
