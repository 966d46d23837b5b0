import { parseJson } from '../../input/json.js';
import type { Source } from '../../input/source.js';
import { MEGABYTE } from '../../input/memory.js';
import { readText } from '../../input/text.js';
import { parseYaml } from '../../input/yaml.js';

const MOST_BYTES = 4 * MEGABYTE;

/** Reads a JSON or YAML file of declarations, which are not checked yet. */
export function readDeclarations(file: string): Source {
  const isJson = /\.json$/i.test(file);
  if (!isJson && !/\.ya?ml$/i.test(file)) {
    throw new Error(
      `${file}: "declare" reads .json, .yaml and .yml files. ` +
        `Rename the file, or import it and give the object.`,
    );
  }
  const text = readText(file, { mostBytes: MOST_BYTES, advice: 'Correct the "declare" option.' });
  return isJson ? parseJson(file, text) : parseYaml(file, text);
}
