#!/usr/bin/env node
import fs from 'node:fs';
import path from 'node:path';
import { HELP, parseCommand } from './arguments.js';
import { runExplain, runReport, type Output } from './commands.js';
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

try {
  const command = parseCommand(process.argv.slice(2));
  if (command.name === 'report') runReport(command, output);
  else if (command.name === 'explain') runExplain(command, output);
  else output.print(command.name === 'help' ? HELP : version());
} catch (thrown) {
  if (!(thrown instanceof Failure)) throw thrown;
  output.warn(thrown.message);
  // `process.exit()` would cut off output that a pipe has not taken yet.
  process.exitCode = thrown instanceof UsageFailure ? 2 : 1;
}
