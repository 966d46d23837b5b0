#!/usr/bin/env node
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { HELP, parseCommand, type Command } from './arguments.js';
import { runExplain, runReport, runVerify, type Output } from './commands.js';
import { Failure, UsageFailure } from './failure.js';
import { printable } from './wording.js';

const output: Output = {
  print: (text) => process.stdout.write(`${text}\n`),
  warn: (line) => process.stderr.write(`route-manifest: ${printable(line)}\n`),
};

function version(): string {
  const text = fs.readFileSync(path.join(__dirname, '../../package.json'), 'utf8');
  return (JSON.parse(text) as { version: string }).version;
}

process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  // A reader such as `head` closes the pipe once it has seen enough.
  if (error.code === 'EPIPE') return;
  output.warn(`The output cannot be written: ${error.message}`);
  process.exitCode = 1;
});

async function run(command: Command): Promise<void> {
  if (command.name === 'report') runReport(command, output);
  else if (command.name === 'explain') runExplain(command, output);
  else if (command.name === 'verify') {
    // On `exit` the driver ends its browser and removes its profile, also while it is starting.
    for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP'] as const) {
      process.on(signal, () => process.exit(128 + os.constants.signals[signal]));
    }
    if (!(await runVerify(command, output))) process.exitCode = 1;
  } else output.print(command.name === 'help' ? HELP : version());
}

async function main(): Promise<void> {
  try {
    await run(parseCommand(process.argv.slice(2)));
  } catch (thrown) {
    if (!(thrown instanceof Failure)) throw thrown;
    output.warn(thrown.message);
    // `process.exit()` would cut off output that a pipe has not taken yet.
    process.exitCode = thrown instanceof UsageFailure ? 2 : 1;
  }
}

void main();
