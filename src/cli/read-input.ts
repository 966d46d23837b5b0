import { InputError } from '../input/error.js';
import { readJson } from '../input/json.js';
import { Failure, quoted } from './failure.js';

/** The data in a JSON file or pipe that the user names. `advice` says how to get a good one. */
export function readInput(file: string, advice: string): unknown {
  try {
    return readJson(file, advice, { pipe: true }).value;
  } catch (thrown) {
    if (!(thrown instanceof InputError)) throw thrown;
    if (thrown.code === 'missing') throw new Failure(`${quoted(file)} does not exist. ${advice}`);
    if (thrown.code !== 'syntax') throw new Failure(thrown.message);
    throw new Failure(`${quoted(file)} is not JSON (${thrown.message}). ${advice}`);
  }
}
