/** A fault in the user's input. Its message is the one line that is printed. */
export class Failure extends Error {}

/** A wrong command line. */
export class UsageFailure extends Failure {}

/** A file that was made for something else. The search for a manifest passes over it. */
export class ForeignFile extends Failure {}

/** A path as it should appear in a message. Unlike `show`, it keeps backslashes single. */
export const quoted = (path: string): string => `"${path}"`;
