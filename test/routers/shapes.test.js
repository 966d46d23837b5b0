// The ways in which apps write their routes, each as five compilers leave it.
const fs = require('node:fs');
const path = require('node:path');
const { isolated } = require('../support/isolated');
const { COMPILERS } = require('../support/module-graph');

/**
 * A shape has `files` and `visits`: for each URL the lazy modules that its router loads, outermost
 * first, or null where no route matches. It may say what must be reported (`unread`, `unclaimed`),
 * and have `hash`, `hints`, `defines` and a `documentBase`.
 */
const read = (...args) => require('./module-graph').readApp(...args);

describe.each(fs.readdirSync(path.join(__dirname, 'shapes')))('%s', (file) => {
  test.each(Object.entries(require(`./shapes/${file}`)))('%s', async (_, shape) => {
    const { visits, hash = false, unread = [], unclaimed = [] } = shape;
    for (const compiler of COMPILERS) {
      const result = await isolated(read, shape, compiler);
      expect({ compiler, ...result }).toEqual({ compiler, visits, hash, unread, unclaimed });
    }
  });
});
