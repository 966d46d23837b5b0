// The time of rebuilds in watch mode, with and without the plugin.
const fs = require('node:fs');
const { setTimeout: sleep } = require('node:timers/promises');
const { alternate } = require('./figures');
const { startProcess } = require('./new-process');

/** The first rebuilds are slower, while V8 compiles the bundler's code. */
const WARM_UP = 3;
const EDITS = 15;

/** A watcher on a copy of the app, once its first build is done. */
async function startWatcher(job) {
  const dir = `${job.dir}-${job.plugin}`;
  fs.rmSync(dir, { recursive: true, force: true });
  fs.cpSync(`${job.dir}/src`, `${dir}/src`, { recursive: true });
  // A watcher builds again for files that are as new as its start.
  const earlier = new Date(Date.now() - 60_000);
  const names = fs.readdirSync(dir, { recursive: true });
  for (const name of [...names, '.']) fs.utimesSync(`${dir}/${name}`, earlier, earlier);
  const watcher = startProcess('./watcher', { ...job, dir });
  await watcher.next();
  return watcher;
}

/**
 * For each plugin, the time and peak memory after each of some edits. The watchers run side by side
 * and take turns, since the machine's speed drifts by more than the plugin costs.
 */
async function timeRebuilds(plugins, job) {
  const watchers = [];
  for (const plugin of plugins) watchers.push(await startWatcher({ ...job, plugin }));
  // Each edit is of another page, and all watchers get the same ones.
  let turn = 0;
  const results = await alternate(watchers, WARM_UP + EDITS, async (watcher) => {
    await sleep(150);
    watcher.send(Math.floor(turn++ / watchers.length));
    return watcher.next();
  });
  for (const watcher of watchers) watcher.stop();
  return results.map((list) => list.slice(WARM_UP));
}

module.exports = { timeRebuilds };
