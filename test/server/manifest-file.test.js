const fs = require('node:fs');
const path = require('node:path');
const { pathToFileURL } = require('node:url');
const { createAssets } = require('route-manifest-plugin/server');
const { PLAIN, page } = require('../support/app');
const { build } = require('../support/build');
const { createProject, writeFiles } = require('../support/project');
const { captureWarnings, eventually, listed, script } = require('./samples');

const warnings = captureWarnings();
const textFor = (href) => JSON.stringify({ '*': [script(href)] }, null, 2);
const fileWith = (content) =>
  path.join(createProject({ 'manifest.json': content }), 'manifest.json');

test('a rebuild is picked up', async () => {
  const job = { dir: createProject(PLAIN.files), options: { routes: PLAIN.routes } };
  const first = await build('webpack', job);
  const assets = createAssets({ manifest: path.join(first.out, 'manifest.json') });
  expect(assets.for('/a').files).toEqual([...first.manifest['*'], ...first.manifest['/a']]);

  writeFiles(job.dir, { 'src/a.js': page('changed') });
  const { manifest } = await build('webpack', job);
  expect(manifest['/a']).not.toEqual(first.manifest['/a']);
  await eventually(() =>
    expect(assets.for('/a').files).toEqual([...manifest['*'], ...manifest['/a']]),
  );
});

test.each([
  ['half-written', textFor('/new.js').slice(0, 30)],
  ['empty', ''],
  ['not a manifest', '{ "name": "My app" }'],
])('while the file is %s, the last good one stays', async (_, content) => {
  const file = fileWith(textFor('/old.js'));
  const assets = createAssets({ manifest: file });
  fs.writeFileSync(file, content);
  await eventually(() => {
    expect(listed(assets.for('/'))).toEqual(['/old.js']);
    expect(warnings).toEqual([expect.stringContaining(file)]);
  });
  fs.writeFileSync(file, textFor('/new.js'));
  await eventually(() => expect(listed(assets.for('/'))).toEqual(['/new.js']));
});

test('its folder may be deleted and made again', async () => {
  const file = fileWith(textFor('/old.js'));
  const assets = createAssets({ manifest: pathToFileURL(file) });
  fs.rmSync(path.dirname(file), { recursive: true });
  expect(listed(assets.for('/'))).toEqual(['/old.js']);
  writeFiles(path.dirname(file), { 'manifest.json': textFor('/new.js') });
  await eventually(() => expect(listed(assets.for('/'))).toEqual(['/new.js']));
  expect(warnings).toEqual([]);
});

test('requests at one moment share one look at the file', () => {
  const assets = createAssets({ manifest: fileWith(textFor('/a.js')) });
  jest.spyOn(performance, 'now').mockReturnValue(1);
  const stat = jest.spyOn(fs, 'statSync');
  for (let index = 0; index < 100; index++) listed(assets.for(`/${index}`));
  expect(stat).toHaveBeenCalledTimes(1);
});

test.each([
  ['a byte-order mark', `\ufeff${textFor('/é.js')}`],
  ['UTF-16', Buffer.from(`\ufeff${textFor('/é.js')}`, 'utf16le')],
])('a file with %s is read', (_, content) => {
  expect(listed(createAssets({ manifest: fileWith(content) }).for('/'))).toEqual(['/%C3%A9.js']);
});

test.each([
  ['{\n  "*": [', /manifest.json:2:9: Invalid JSON: expected a value, but the file ends/],
  ['', /manifest.json: The file is empty/],
  ['[]', /manifest.json: A route manifest is an object, not a list/],
  ['{\n  "name": "My app"\n}', /manifest.json:2:3, at name: A route is a list of files/],
  ['{ "/a": { "files": [{ "type": "script" }] } }', /at \["\/a"\].files\[0\]: .*"href"/],
])('at start, %j is an error', (content, message) => {
  expect(() => createAssets({ manifest: fileWith(content) })).toThrow(message);
});

test('at start, a missing file or a folder is an error', () => {
  const dir = createProject();
  const manifest = path.join(dir, 'manifest.json');
  expect(() => createAssets({ manifest })).toThrow(`${manifest}: There is no such file. Build`);
  expect(() => createAssets({ manifest: dir })).toThrow(`${dir}: This is not a file`);
});
