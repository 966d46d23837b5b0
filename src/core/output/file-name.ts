import { show, type Problems } from '../problems.js';
import { nameTakenMessage } from './manifest.js';

/** The manifest's name where the default one is a file of the user's. */
export const SECOND_NAME = 'route-manifest.json';

/** A pattern and the start of its files, anywhere, since a hook may have wrapped the manifest. */
const ROUTE = /"(\*|\/[^"]*)"\s*:\s*[[{]|^[\s{}]*$/;

/** Whether a file that is on disk may be the manifest of an earlier build, and so be replaced. */
export const mayBeManifest = (text: string): boolean => ROUTE.test(text);

/**
 * The name under which the manifest takes the place of no other file, or nothing after an error.
 * `otherFileAt` gives the path of the file that has a name, if one has.
 */
export function chooseFileName(
  filename: string,
  mayMove: boolean,
  otherFileAt: (name: string) => string | undefined,
  problems: Problems,
): string | undefined {
  const other = otherFileAt(filename);
  if (!other) return filename;
  if (!mayMove || otherFileAt(SECOND_NAME)) {
    problems.error(nameTakenMessage(mayMove ? SECOND_NAME : filename));
    return undefined;
  }
  problems.warn(
    `The route manifest is named ${show(SECOND_NAME)}, since ${show(other)} is another file of ` +
      `your app. Set the "filename" option to choose its name and end this warning.`,
  );
  return SECOND_NAME;
}
