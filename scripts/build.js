// Compiles `src` to `dist`: CommonJS for everything, and ES modules for what browsers bundle.
const { spawnSync } = require('node:child_process');
const fs = require('node:fs');
const path = require('node:path');

const root = path.join(__dirname, '..');
const dist = path.join(root, 'dist');

// What is marked internal names a bundler's types, which a user may not have.
const flags = ['--stripInternal', ...process.argv.slice(2)];

fs.rmSync(dist, { recursive: true, force: true });
for (const project of ['tsconfig.json', 'tsconfig.esm.json']) {
  const args = [require.resolve('typescript/bin/tsc'), '-p', project, ...flags];
  const { status } = spawnSync(process.execPath, args, { cwd: root, stdio: 'inherit' });
  if (status !== 0) process.exit(status ?? 1);
}
fs.writeFileSync(
  path.join(dist, 'esm/package.json'),
  JSON.stringify({ type: 'module', sideEffects: false }),
);
