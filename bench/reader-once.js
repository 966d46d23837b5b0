// One Vite build of the admin app in a process of its own. It prints what it measured as JSON.
const fs = require('node:fs');
const { buildAdmin, routes } = require('./admin-app');

const { out, isRead } = JSON.parse(process.argv[2]);

async function main() {
  const start = performance.now();
  let reader = 0;
  const appRoutes = require('../dist/rollup/read/app-routes');
  const { readAppRoutes } = appRoutes;
  appRoutes.readAppRoutes = async (...args) => {
    const before = performance.now();
    const result = await readAppRoutes(...args);
    reader += performance.now() - before;
    return result;
  };
  const file = await buildAdmin('vite', out, isRead ? {} : { routes });
  const total = performance.now() - start;
  const manifest = JSON.parse(fs.readFileSync(file));
  process.stdout.write(JSON.stringify({ total, reader, manifest }), () => process.exit());
}

main();
