const { execFileSync, fork } = require('node:child_process');

const FLAGS = ['--max-old-space-size=8192', '--no-deprecation'];

/** Runs a script of this folder with a job, so that no build warms the next. Gives what it prints. */
function inNewProcess(script, job) {
  const args = [...FLAGS, require.resolve(script), JSON.stringify(job)];
  return JSON.parse(execFileSync(process.execPath, args, { maxBuffer: Infinity }));
}

/** Starts such a script that stays. `next` gives its next message, and fails if it ends first. */
function startProcess(script, job) {
  const child = fork(require.resolve(script), [JSON.stringify(job)], { execArgv: FLAGS });
  const ended = new Promise((_, reject) => {
    child.on('exit', (code) => reject(new Error(`${script} ended with ${code}.`)));
  });
  ended.catch(() => {});
  const next = () =>
    Promise.race([ended, new Promise((resolve) => child.once('message', resolve))]);
  return { next, send: (message) => child.send(message), stop: () => child.kill() };
}

module.exports = { inNewProcess, startProcess };
