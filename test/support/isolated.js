// Runs functions in a plain Node process, one per test file. Rspack and Vite are ES modules that
// jest cannot load, and bundlers misread a RegExp from jest's realm.
const { fork } = require('node:child_process');

/** A value as source text. Functions lose their closures. */
function toSource(value) {
  if (typeof value === 'function') {
    const text = String(value);
    const isMethod = /^(async\s+)?(?!function\b|async\b|class\b)[\w$]+\s*\(/.test(text);
    return isMethod ? `Object.values({ ${text} })[0]` : `(${text})`;
  }
  if (Array.isArray(value)) return `[${value.map(toSource)}]`;
  if (Object.prototype.toString.call(value) === '[object RegExp]') return String(value);
  if (value === null || typeof value !== 'object') return JSON.stringify(value) ?? 'undefined';
  const entries = Object.entries(value).map(([k, v]) => `[${JSON.stringify(k)}]: ${toSource(v)}`);
  return `({ ${entries} })`;
}

let child;
let calls = 0;

/**
 * Calls `fn(...args)` in the other process and gives its result as JSON data. There, `require`
 * resolves from this folder. `fn` and the functions in `args` cannot use outer variables.
 */
function isolated(fn, ...args) {
  child ??= fork(require.resolve('./isolated-child'), { execArgv: [] }).setMaxListeners(0);
  const [own, id] = [child, ++calls];
  own.send({ id, source: `${toSource(fn)}(...${toSource(args)})` });
  return new Promise((resolve, reject) => {
    const onExit = (code) => {
      child = undefined;
      reject(new Error(`The isolated process ended with code ${code}.`));
    };
    own.once('exit', onExit).on('message', function onMessage(reply) {
      if (reply.id !== id) return;
      own.off('exit', onExit).off('message', onMessage);
      if (reply.error) reject(Object.assign(new Error(reply.error.message), reply.error));
      else resolve(reply.json && JSON.parse(reply.json));
    });
  });
}

afterAll(() => child?.kill());

module.exports = { isolated };
