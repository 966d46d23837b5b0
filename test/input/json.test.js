const { execFileSync } = require('node:child_process');
const path = require('node:path');
const fc = require('fast-check');
const { InputError } = require('../../dist/input/error');
const { parseJson, readJson } = require('../../dist/input/json');
const { scanJson } = require('../../dist/input/json-scanner');
const { failIn } = require('../../dist/input/source');
const { createProject, writeFiles } = require('../support/project');

const dir = createProject({}, { bare: true });
const file = path.join(dir, 'a.json');

function read(content) {
  writeFiles(dir, { 'a.json': content });
  return readJson(file, 'Make one.');
}

const DATA = { '/é': ['//a/*b*/', 1.5, { c: ',]' }] };
const TEXT = JSON.stringify(DATA, null, 2);
const utf16 = (text) => Buffer.from(text, 'utf16le');

test.each([
  ['two byte-order marks', `\ufeff\ufeff${TEXT}`],
  ['UTF-16', utf16(`\ufeff${TEXT}`)],
  ['UTF-16, big-endian, without a mark', utf16(TEXT).swap16()],
  ['CRLF', TEXT.replaceAll('\n', '\r\n')],
  ['CR and comments', TEXT.replaceAll('\n', ' // "note\r')],
  ['block comments', `/**\n * a\n */${TEXT.replaceAll('\n', '/* , */')}// end`],
  ['trailing commas', TEXT.replace(/\n *[\]}]/g, ', /* last */$&')],
  ['special spaces', `\f${TEXT.replaceAll('  ', '\u00a0')}\ufeff`],
  ['a repeated key', TEXT.replace('{', '{ "/é": 0,')],
])('a file with %s is read', (_, content) => {
  expect(read(content).value).toEqual(DATA);
});

test.each([
  ['[,]', '1:2: Invalid JSON: expected a value'],
  ['[\r\n1,\r2\n3]', '4:1: Invalid JSON: expected "," or "]"'],
  ['[1/**/2]', '1:7: Invalid JSON: expected "," or "]"'],
  ['[1 /* open', 'Close this comment'],
  ['{ "a": "b', '1:8: Invalid JSON: this string is not closed before the file ends'],
  ['\n> app@1.0.0 report\n{}', 'npm run --silent'],
  ['{\n<<<<<<< HEAD\n', 'merge conflict'],
  [' \r\n', 'The file is empty. Make one.'],
])('%j is refused', (content, message) => {
  expect(() => read(content)).toThrow(InputError);
  expect(() => read(content)).toThrow(message);
});

test('a fault in the data has the position of the value that counts', () => {
  const fail = failIn(read('{ "a": [0, 1],\n  // again\n  "a": [0, 1] }'));
  expect(() => fail(['a', 1, 'none'], 'Wrong.')).toThrow(`${file}:3:12, at a[1].none: Wrong.`);
});

(process.platform === 'win32' ? test.skip : test)('a pipe is read only if it may be', () => {
  const reader = JSON.stringify(require.resolve('../../dist/input/json'));
  writeFiles(dir, {
    'read.js': `const read = (pipe) => require(${reader}).readJson('/dev/stdin', '', { pipe });
      try { read(false) } catch ({ message }) { console.log(message, read(true).value.length) }`,
    'long.json': JSON.stringify(Array(100000).fill(1)),
  });
  const command = ['-c', 'cat long.json | "$0" read.js', process.execPath];
  expect(String(execFileSync('sh', command, { cwd: dir }))).toMatch(/is not a file.* 100000\n/);
});

describe('fuzzed', () => {
  const attempt = (run) => {
    try {
      return { json: JSON.stringify(run()) };
    } catch (error) {
      return { error };
    }
  };
  const damaged = (pieces) =>
    fc
      .tuple(fc.json({ maxDepth: 3 }), fc.nat(), fc.nat(3), fc.array(pieces, { maxLength: 2 }))
      .map(([text, at, cut, added]) => {
        const start = at % (text.length + 1);
        return text.slice(0, start) + added.join('') + text.slice(start + cut);
      });
  const STRICT = [...'{}[]:,"\\-+.0eEu \n\r\t\0é', 'null', '\\u12'];

  test('the scan changes no strict JSON, and passes nothing that JSON.parse refuses', () => {
    const property = fc.property(damaged(fc.constantFrom(...STRICT, '//', '/*', '*/')), (text) => {
      const scan = attempt(() => scanJson('a.json', text));
      if (!attempt(() => JSON.parse(text)).error) expect(scan.json).toBe(JSON.stringify(text));
      else if (scan.error) expect(scan.error.message).toMatch(/^a\.json:\d+:\d+: Invalid JSON/);
      else JSON.parse(JSON.parse(scan.json));
    });
    fc.assert(property, { seed: 1, numRuns: 3000 });
  });

  test('comments and trailing commas mean what they do in JavaScript', () => {
    const gaps = fc.array(fc.constantFrom('', '\u00a0', '/*"*/', '/*/,]*/', '//}\r', '// /*\n'), {
      minLength: 1,
    });
    const property = fc.property(fc.jsonValue({ maxDepth: 3 }), gaps, (value, list) => {
      let count = 0;
      const text = JSON.stringify([value], null, 1)
        .replace(/\n *[\]}]/g, (end) => (count++ % 2 ? end : `,${end}`))
        .replace(/\n/g, () => list[count++ % list.length]);
      fc.pre(!text.includes('__proto__'));
      expect(parseJson('a.json', text).value).toEqual(Function(`return ${text}`)());
    });
    fc.assert(property, { seed: 1, numRuns: 500 });
  });
});
