const { execFileSync } = require('node:child_process');

/** Runs a script of this folder with a job, so that no build warms the next. Gives what it prints. */
function inNewProcess(script, job) {
  const flags = ['--max-old-space-size=8192', '--no-deprecation'];
  const args = [...flags, require.resolve(script), JSON.stringify(job)];
  return JSON.parse(execFileSync(process.execPath, args, { maxBuffer: Infinity }));
}

module.exports = { inNewProcess };
