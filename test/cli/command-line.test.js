const { spawn } = require('node:child_process');
const { once } = require('node:events');
const fs = require('node:fs');
const path = require('node:path');
const { version } = require('route-manifest-plugin/package.json');
const { BIN, cli, json, manifestOf, output, reason, site } = require('./cli');

const ESCAPE = '\u001b';

let dir;
beforeAll(() => (dir = site()));

test('--help and --version print to standard output', () => {
  expect(output(dir, '--version')).toBe(`${version}\n`);
  expect(output(dir, 'explain', '-h')).toMatch(/^Usage\n.*route-manifest report/);
});

test.each([
  ['', /Give a command/],
  ['reprot', /Did you mean "report"/],
  ['report --jsn', /Did you mean "--json"/],
  ['report --html', /--html needs a value/],
  ['report --compare --json', /--compare needs a value/],
  ['report --json=out.json', /--json takes no value/],
  ['report --json --markdown', /not both/],
  ['report a b', /"b" is one too many/],
  ['explain', /needs a URL/],
  ['explain / --markdown', /"report" only/],
  ['report --url /a', /"verify" only/],
  ['verify --server localhost:3000', /Give an origin/],
  ['verify --server http://localhost:3000/shop', /--base/],
  ['verify --url users/1', /Give a path/],
  ['verify --url /a --base /shop', /outside --base/],
  ['verify --timeout soon', /number of seconds/],
])('"%s" is a usage error', (line, message) => {
  expect(reason(dir, line.split(' ').filter(Boolean), 2)).toMatch(message);
});

test('a pipe gets colour only when forced, and never with NO_COLOR', () => {
  expect(cli(dir, ['report']).stdout).not.toContain(ESCAPE);
  expect(cli(dir, ['report'], { FORCE_COLOR: '1' }).stdout).toContain(ESCAPE);
  expect(cli(dir, ['report'], { FORCE_COLOR: '1', NO_COLOR: '1' }).stdout).not.toContain(ESCAPE);
});

test('control characters in a pattern or URL do not reach the terminal', () => {
  const odd = site({ manifest: manifestOf({ [`/${ESCAPE}[2J/:id`]: ['home.js'] }) });
  for (const text of [output(odd, 'report'), output(odd, 'explain', '/%1B[2J/%1B[H')]) {
    expect(text).toContain('/\\u001b[2J/:id');
    expect(text).not.toContain(ESCAPE);
  }
});

describe('output that is larger than a pipe', () => {
  let large;
  beforeAll(() => {
    const routes = Array.from({ length: 3000 }, (_, index) => [`/page-${index}`, ['home.js']]);
    large = site({ manifest: manifestOf(Object.fromEntries(routes)) });
  });

  test('arrives whole', () => {
    expect(json(large, 'report').routes).toHaveLength(3000);
  });

  test('ends quietly when the reader stops', async () => {
    const child = spawn(process.execPath, [BIN, 'report', '--json'], { cwd: large });
    let stderr = '';
    child.stderr.on('data', (text) => (stderr += text));
    child.stdout.once('data', () => child.stdout.destroy());
    const [status] = await once(child, 'close');
    expect({ status, stderr }).toEqual({ status: 0, stderr: '' });
  });
});

describe('--html', () => {
  test('makes its folder, replaces an earlier report, and leaves --json clean', () => {
    const file = path.join('out', 'sizes', 'report.html');
    expect(output(dir, 'report', '--html', file)).toBe(`Wrote ${file}\n`);
    const first = fs.readFileSync(path.join(dir, file), 'utf8');
    fs.appendFileSync(path.join(dir, file), 'old');
    expect(json(dir, 'report', '--html', file).version).toBe(1);
    expect(fs.readFileSync(path.join(dir, file), 'utf8')).toBe(first);
  });

  test('writes over no other file', () => {
    expect(reason(dir, ['report', '--html', 'dist/manifest.json'])).toMatch(
      /not an earlier report/,
    );
    expect(JSON.parse(fs.readFileSync(path.join(dir, 'dist/manifest.json')))).toEqual(manifestOf());
    expect(reason(dir, ['report', '--html', 'dist'])).toMatch(/"dist" was not written/);
  });
});
