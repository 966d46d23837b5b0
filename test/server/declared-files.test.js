const fs = require('node:fs');
const path = require('node:path');
const Ajv = require('ajv');
const fc = require('fast-check');
const schema = require('route-manifest-plugin/declared-assets.schema.json');
const { createAssets } = require('route-manifest-plugin/server');
const YAML = require('yaml');
const { createProject, writeFiles } = require('../support/project');
const { eventually, listed } = require('./samples');

const dir = createProject({}, { bare: true });

function load(name, content) {
  writeFiles(dir, { [name]: content });
  return createAssets({ declare: path.join(dir, name) });
}

describe('as people save them', () => {
  const TEXTS = {
    yaml: `version: 1.10
vars: { lib: 3.20 }
routes:
  /café:
    assets:
      - { href: '/lib-{{lib}}.js', bust: version }
      - type: script
        code: |
          é();
          b();
`,
    json: `{
  "version": 1.10,
  "vars": { "lib": 3.20 },
  "routes": { "/café": { "assets": [
    { "href": "/lib-{{lib}}.js", "bust": "version" },
    { "type": "script", "code": "é();\\nb();\\n" }
  ] } }
}`,
  };
  const utf16 = (text) => Buffer.from(text, 'utf16le');
  const FORMS = {
    'UTF-8': (text) => text,
    'a byte-order mark': (text) => `\ufeff${text}`,
    'UTF-16': (text) => utf16(`\ufeff${text}`),
    'UTF-16, big-endian': (text) => utf16(`\ufeff${text}`).swap16(),
    'UTF-16 without a mark': utf16,
    CRLF: (text) => text.replaceAll('\n', '\r\n'),
    'a route with its slash at the end': (text) => text.replace('/café', 'café/'),
    'a route with a combining accent': (text) => text.replace('café', 'cafe\u0301'),
  };
  const expected = ['/lib-3.20.1.10.js', 'é();\nb();\n'];

  describe.each(Object.keys(TEXTS))('%s', (format) => {
    test.each(Object.keys(FORMS))('%s', (form) => {
      expect(listed(load(`a.${format}`, FORMS[form](TEXTS[format])).for('/caf%C3%A9'))).toEqual(
        expected,
      );
    });

    test('a legacy code page is refused at its first accent', () => {
      const bytes = Buffer.from(TEXTS[format], 'latin1');
      expect(() => load(`a.${format}`, bytes)).toThrow(
        /:4:\d+: .* not valid UTF-8. Save the file as/,
      );
    });
  });

  test.each(['b.yml', 'c.YAML', 'd.JSON'])('named %s', (name) => {
    expect(listed(load(name, TEXTS[/json/i.test(name) ? 'json' : 'yaml']).for('/café'))).toEqual(
      expected,
    );
  });
});

test('any data reads as JSON.parse and the YAML library read it', () => {
  const property = fc.property(fc.jsonValue({ maxDepth: 4 }), (value) => {
    const json = JSON.stringify({ routes: { '*': { data: { value } } } }, null, 1);
    fc.pre(!json.includes('{{'));
    const expected = JSON.stringify(value);
    expect(JSON.stringify(load('a.json', json).for('/').get('value'))).toBe(expected);
    const yaml = YAML.stringify(JSON.parse(json));
    expect(JSON.stringify(load('a.yaml', yaml).for('/').get('value'))).toBe(expected);
  });
  fc.assert(property, { seed: 1, numRuns: 100 });
});

test('anchors, aliases and merge keys work', () => {
  const assets = load(
    'a.yaml',
    `routes:
  /a:
    assets: &both [&print { href: /a.css, media: print }, { href: /b.css, <<: *print }]
  /b: { assets: *both }`,
  );
  expect(assets.for('/b').files).toEqual([
    { type: 'style', href: '/a.css', media: 'print' },
    { type: 'style', href: '/b.css', media: 'print' },
  ]);
});

test('an edited file is picked up', async () => {
  const assets = load('edited.yaml', 'routes: { /: { assets: [/old.css] } }');
  writeFiles(dir, { 'edited.yaml': 'routes: { /: { assets: [/newer.css] } }' });
  await eventually(() => expect(listed(assets.for('/'))).toEqual(['/newer.css']));
});

describe('a fault is named with its file, place and cause', () => {
  const asset = (text) => `routes:\n  /a:\n    assets:\n      - ${text}`;

  test.each([
    ['routes:\n  /a: [\n', /3:1: Invalid YAML/],
    ['routes:\n  *:\n    assets: []', /2:\d+: .*Put the key in quotes: '\*'/],
    [asset('{{cdn}}/a.css'), /4:\d+: .*starts with "\{\{" in quotes/],
    [asset('{{cdn}}'), /4:\d+: .*starts with "\{\{" in quotes/],
    ['templates: { story: "story-\\d+" }', /1:\d+: .*single quotes/],
    ['cascade: true\n---\ncascade: false', /3:1: A second YAML document/],
    ['routes:\n  /a:\n  /a:', /3:3: The key "\/a" is given twice/],
    ['routes:\n  /a/:x:\n  A/:y/:', /3:3, .*the same route as "\/a\/:x"/],
    ['# nothing yet', / This must be an object, but is empty/],
    ['rutes: {}', /1:1, at rutes: Unknown key "rutes". Did you mean "routes"/],
    ['routes:\n  /a:\n    /b: {}', /3:5, .*directly under "routes"/],
    ['cascade: yes', /1:1, at cascade: This must be true or false, but is "yes"/],
    ['root:\u00a0public\ncascade: true', /1:1: .*special space/],
    ['transform: []', /1:1, .*A file cannot hold functions/],
    ['templates: { a: "(" }', /1:14, at templates.a: Invalid regular expression/],
    ['routes:\n  /users/[id]:', /2:3, .*"\[id\]" is another router's syntax. Write ":id"/],
    ['routes:\n  /a:\n  /:f.(mp4|mov:', /3:3, .*do not pair up. Write them as in/],
    [
      asset('{ href: /a.css, wieght: 1 }'),
      /4:25, at routes\["\/a"\].assets\[0\].wieght: .*"weight"/,
    ],
    [asset('{ href: /a.js, type: js }'), /4:24, .*must be "script", "style", /],
    [asset('{ code: a() }'), /4:9, .*needs a "type"/],
    [asset('{ code: a(), href: /a.js }'), /4:9, .*either "href" or "code"/],
    [asset('/api/config'), /4:9, .*does not tell its type/],
    [asset('{ href: /a.js, templates: { story: true } }'), /4:37, .*Unknown template "story"/],
    [asset('{ href: /a.js, attributes: { "a b": 1 } }'), /4:38, .*not the name of an attribute/],
    [asset('{ href: /a.js, bust: version }'), /4:9, .*needs a top-level "version"/],
    [asset('{ href: /gone.js, bust: hash }'), /4:9, .*gone.js, but there is no such file/],
    [`${asset("'{{cnd}}/a.js'")}\nvars: { cdn: x }`, /4:9, .*Unknown variable "cnd"/],
    [asset("'{{cdn/a.js'"), /4:9, .*"\{\{" that starts no variable/],
    [asset("'{{upper version}}.js'"), /4:9, .*Unknown helper "upper"/],
    ["vars: { a: '{{b}}', b: '{{a}}' }", /1:21, .*cycle: a → b → a/],
    ['routes:\n  /a: { inherit: /b }', /2:9, .*no route "\/b" to inherit from/],
    [
      'routes:\n  /a: { inherit: [/a/b] }\n  /a/b: { inherit: parent }',
      /3:11, .*cycle: \/a → \/a\/b → \/a/,
    ],
    ['routes:\n  /a: { vertical: true, inherit: parent }', /2:25, .*has no parent/],
  ])('YAML %j', (text, message) => {
    expect(() => load('a.yaml', text)).toThrow(RegExp(`a\\.yaml:${message.source}`));
  });

  test.each([
    ['{\n  "cascade": true,,\n}', /2:19: .*expected a key/],
    ['{\n  # note\n}', /2:3: .*Start a comment with \/\//],
    ['{ "cascade": true\n  "root": "." }', /2:3: .*expected "," or "\}"/],
    ['{ "templates": { "a": "\\d" } }', /1:24: .*backslash as two/],
    ['{ "root": "public }', /1:11: .*not closed/],
    ['{} {}', /1:4: .*the end of the file/],
    ['{ "routes": { "/a": {},\n  "/a": {} } }', /2:3: The key "\/a" is given twice/],
    [
      '{ "routes": {\n  "/a": { "assets": ["/a.js", 7] } } }',
      /2:31, .*assets\[1\]: This must be text or/,
    ],
  ])('JSON %j', (text, message) => {
    expect(() => load('a.json', text)).toThrow(RegExp(`a\\.json:${message.source}`));
  });

  test('a missing file, another format and an object', () => {
    const declare = path.join(dir, 'none.yaml');
    expect(() => createAssets({ declare })).toThrow(`${declare}: There is no such file`);
    expect(() => load('a.toml', 'a = 1')).toThrow(/a.toml: .*\.json, \.yaml and \.yml/);
    expect(() => createAssets({ declare: { helpers: { a: 1 } } })).toThrow(
      'The "declare" option, at helpers.a: This must be a function, but is 1.',
    );
  });
});

describe('limits', () => {
  const lines = (count, line) =>
    Array.from({ length: count }, (_, index) => line(index + 1, index)).join('\n');

  test.each(
    [
      ['size', 'a.yaml', `#${' '.repeat(4 * 1024 * 1024)}`, /larger than the limit of 4 MB/],
      ['nesting in JSON', 'a.json', '['.repeat(1e6), /more than 64 levels/],
      ['nesting in YAML', 'a.yaml', '['.repeat(1e6), /more than 64 levels/],
      ['nesting of YAML blocks', 'a.yaml', '- '.repeat(1e6), /more than 64 levels/],
      [
        'nesting by aliases',
        'a.yaml',
        `a0: &a0 x\n${lines(99, (n, m) => `a${n}: &a${n} [*a${m}]`)}`,
        /more than 64 levels/,
      ],
      [
        'aliases',
        'a.yaml',
        `a0: &a0 x\n${lines(50, (n, m) => `a${n}: &a${n} [*a${m}, *a${m}]`)}`,
        /aliases stand for more than/,
      ],
      ['an alias inside its anchor', 'a.yaml', 'vars: &a { b: *a }', /No anchor "&a" ends before/],
      [
        'variables',
        'a.yaml',
        `vars:\n a0: x\n${lines(50, (n, m) => ` a${n}: '{{a${m}}}{{a${m}}}'`)}`,
        /Variables stand for more than/,
      ],
      [
        'inheritance',
        'a.yaml',
        `routes:\n /0:\n${lines(99, (n, m) => ` /${n}: { inherit: /${m} }`)}`,
        /more than 64 deep/,
      ],
    ].map(([limit, ...rest]) => [limit, rest]),
  )('%s', (_, [name, text, message]) => {
    expect(() => load(name, text)).toThrow(message);
  });

  test('an object that holds itself', () => {
    const data = {};
    data.self = data;
    expect(() => createAssets({ declare: { routes: { '/': { data } } } })).toThrow(
      /more than 64 levels/,
    );
  });
});

describe('the JSON Schema, as Ajv reads it', () => {
  const validate = new Ajv({ allowUnionTypes: true }).compile(schema);

  test.each(['no-bundler/assets.yaml', 'mixed/assets.json'])('accepts %s', (name) => {
    const text = fs.readFileSync(path.join(__dirname, '../../fixtures', name), 'utf8');
    expect(validate(YAML.parse(text))).toBe(true);
  });

  test.each([
    { route: {} },
    { bust: true },
    { vars: { a: [] } },
    { routes: { '/a': [] } },
    { routes: { '/a': { inherit: true } } },
    { routes: { '/a': { inherit: [{ types: ['script'] }] } } },
    { routes: { '/a': { inherit: { from: 'parent', types: ['js'] } } } },
    { routes: { '/a': { assets: [{ href: '/a.js', weight: '1' }] } } },
  ])('refuses %j, as createAssets does', (declarations) => {
    expect(validate(declarations)).toBe(false);
    expect(() => load('a.json', JSON.stringify(declarations))).toThrow(/a\.json:1:/);
  });
});
