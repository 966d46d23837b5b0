// Temporary projects, which are removed when the test file ends.
const fs = require('node:fs');
const os = require('node:os');
const path = require('node:path');

const projects = [];

/** Writes `{ relative path: text or Buffer }` into a folder. */
function writeFiles(dir, files) {
  for (const [name, content] of Object.entries(files)) {
    fs.mkdirSync(path.dirname(path.join(dir, name)), { recursive: true });
    fs.writeFileSync(path.join(dir, name), content);
  }
}

/** Every file under a folder, as `{ relative path: text }`. */
function readFiles(dir, encoding = 'utf8') {
  const names = fs.existsSync(dir) ? fs.readdirSync(dir, { recursive: true }).sort() : [];
  return Object.fromEntries(
    names
      .filter((name) => fs.statSync(path.join(dir, name)).isFile())
      .map((name) => [name.replaceAll('\\', '/'), fs.readFileSync(path.join(dir, name), encoding)]),
  );
}

/** Gives the path of a new folder that holds `files` and, unless bare, our own dependencies. */
function createProject(files = {}, { bare = false } = {}) {
  const dir = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'route-manifest-')));
  projects.push(dir);
  if (!bare) {
    const modules = path.join(__dirname, '../../node_modules');
    fs.symlinkSync(modules, path.join(dir, 'node_modules'), 'junction');
  }
  writeFiles(dir, files);
  return dir;
}

afterAll(() => projects.forEach((dir) => fs.rmSync(dir, { recursive: true, force: true })));

module.exports = { createProject, readFiles, writeFiles };
