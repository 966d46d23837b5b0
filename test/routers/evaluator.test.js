// The evaluator against Node: for code that needs nothing from the run time, both give one value.
const vm = require('node:vm');
const fc = require('fast-check');
const { Evaluator } = require('../../dist/routers/evaluator/evaluator');
const { ArrayValue, force, ObjectValue } = require('../../dist/routers/evaluator/values');
const { moduleGraphOf, readApp } = require('../support/module-graph');

function evaluate(body) {
  const graph = moduleGraphOf({ 'a.js': '' }, 'esbuild', {
    codeOf: () => `export default (() => { ${body} })();`,
  });
  const machine = new Evaluator(graph, new Map());
  const toData = (slot) => {
    const value = force(slot);
    if (value instanceof ArrayValue) return value.items.map(toData);
    if (!(value instanceof ObjectValue)) return value;
    return Object.fromEntries(
      machine.keysOf(value).map((key) => [key, toData(machine.get(value, key))]),
    );
  };
  return JSON.stringify(toData(machine.exportOf('/a.js', './a.js', 'default')));
}

const run = (body) => JSON.stringify(vm.runInNewContext(`(() => { ${body} })()`));

test.each([
  'const { a, b: [c = 2, ...d], ...e } = { a: 1, b: [undefined, 3, 4], f: 5 }; return [a, c, d, e];',
  'const all = []; for (let i = 0; i < 3; i++) all.push(() => i); return all.map((f) => f());',
  'const all = []; for (var i = 0; i < 3; i++) all.push(() => i); return all.map((f) => f());',
  'let n = 0; outer: for (const a of [1, 2, 3]) for (const b in { x: 1, y: 2 }) { if (a === 2) continue outer; if (a === 3) break outer; n += a; } return n;',
  'switch (2) { case 1: return "a"; case 2: case 3: var x = "b"; default: return x + "c"; }',
  'class A { static root = "/a"; tail = "!"; path(x) { return A.root + x + this.tail; } } class B extends A {} return new B().path("/b");',
  'function F(x) { this.x = x; } F.prototype.twice = function () { return this.x * 2; }; return new F(4).twice();',
  'const o = { get p() { return this.q + 1; }, q: 1, ["k" + 1]: 2 }; return [o.p, o.k1, o.none?.x, o.none ?? 5, "q" in o];',
  'const m = new Map([["a", 1]]).set("b", 2); return [[...m], [...new Set([1, 1, 2])], m.get("b"), m.has("c"), m.size];',
  'return Object.entries({ b: 1, 2: 2, a: 3 }).map(([k, v]) => k.padStart(2, "/") + v);',
  'return "/A/b-c/".replace(/-(\\w)/g, (_, c) => c.toUpperCase()).split("/").filter(Boolean);',
  'const a = [{ x: 1 }]; const b = JSON.parse(JSON.stringify(a)); b[0].x = 2; return [a, b];',
  'return [Array.from({ length: 2 }, (_, i) => i), [3, 1, 2].sort((a, b) => b - a), [[1], [2, [3]]].flat(2), [1, 2].reduce((a, b) => a + b)];',
  'function f() { return [...arguments]; } return [f.call(null, 1), f.apply(null, [2]), f.bind(null, 3)(4)];',
  'try { throw 1; } catch { return "caught"; } finally { }',
])('%s', (body) => expect(evaluate(body)).toBe(run(body)));

test('generated expressions', () => {
  const of = (template, ...parts) => fc.tuple(...parts).map((values) => template(...values));
  const { any } = fc.letrec((tie) => {
    const [text, list, value] = ['text', 'list', 'any'].map(tie);
    const nested = (...choices) => fc.oneof({ maxDepth: 4 }, ...choices);
    return {
      text: nested(
        fc.constantFrom('""', '"a"', '"/b/c"', '"7"'),
        of((a, b) => `\`\${${a}}/\${${b}}\``, text, text),
        of(
          (a, call) => `${a}.${call}`,
          text,
          fc.constantFrom('slice(1)', 'toUpperCase()', 'replace("/", "-")', 'concat(1)'),
        ),
        of((a) => `${a}.join("/")`, list),
        of((a) => `(typeof ${a})`, value),
      ),
      list: nested(
        fc.constantFrom('[]', '["x", "y"]'),
        of((a, b) => `[...${a}, ${b}]`, list, text),
        of((a) => `${a}.split("/")`, text),
        of((a, b) => `${a}.map((x, i) => x + i + ${b})`, list, text),
        of((a, b) => `${a}.filter((x) => x !== ${b})`, list, text),
        of((a, b) => `${a}.concat(${b}).reverse().slice(1)`, list, list),
        of((a) => `${a}.flatMap((x) => (x ? [x, x] : []))`, list),
      ),
      any: nested(
        fc.constantFrom('0', '2', 'null', 'true'),
        text,
        list,
        of(
          (a, operator, b) => `(${a} ${operator} ${b})`,
          value,
          fc.constantFrom('&&', '||', '??', '===', '!=='),
          value,
        ),
        of((a, b, c) => `(${a} ? ${b} : ${c})`, value, value, value),
        of((a, b) => `({ k: ${a}, ...{ [${b}]: 1 } })`, value, text),
        of((a, b) => `${a}.includes(${b})`, list, text),
      ),
    };
  });
  fc.assert(
    fc.property(
      any,
      (code) => void expect(evaluate(`return ${code};`)).toBe(run(`return ${code};`)),
    ),
    { seed: 15, numRuns: 400 },
  );
});

test("the app's code is not run, and reaches no real prototype", () => {
  const code = `import { createRouter, createWebHistory } from 'vue-router';
    const routes = [{ path: '/a', component: () => import('./A') }];
    routes.__proto__.wasRun = ({}).constructor.prototype.wasRun = globalThis.wasRun = routes;
    routes.push(...(() => {}).constructor('globalThis.wasRun = true; return []')());
    createRouter({ history: createWebHistory(), routes });`;
  expect(readApp({ files: { 'a.js': code }, visits: { '/a': '' } }).visits).toEqual({ '/a': 'A' });
  expect([globalThis.wasRun, {}.wasRun, [].wasRun]).toEqual([undefined, undefined, undefined]);
});

test('a module that cannot be parsed, and a fault of the reader, are reported', () => {
  const { readRouter } = require('../../dist/routers/read');
  const files = {
    'a.js': `import { createRouter } from 'vue-router'; import routes from './b'; createRouter({ routes });`,
    'b.js': '',
  };
  const graph = moduleGraphOf(files);
  const kindsWith = (more) => readRouter({ ...graph, ...more }).unread.map(({ kind }) => kind);
  expect(
    kindsWith({ codeOf: (id) => (id === '/b.js' ? 'export default [@]' : graph.codeOf(id)) }),
  ).toContain('syntax');
  expect(kindsWith({ resolve: null })).toEqual(['fault']);
});
