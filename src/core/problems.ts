import { inspect } from 'node:util';

/** Where core sends its messages. Each adapter passes them to its bundler. */
export interface Problems {
  error(message: string): void;
  warn(message: string): void;
}

/** A value as it should appear in a message. */
export const show = (value: unknown): string =>
  typeof value === 'string'
    ? JSON.stringify(value)
    : inspect(value, { depth: 1, breakLength: Infinity, maxArrayLength: 5 });

/** The message of anything that was thrown. */
export const reasonOf = (thrown: unknown): string =>
  String((thrown as { message?: unknown } | null)?.message ?? thrown);

/** An indented list for a message, cut short when it is long. */
export function listOf(items: string[], most = 20): string {
  const lines = items.slice(0, most);
  if (items.length > most) lines.push(`and ${items.length - most} more`);
  return lines.map((line) => `\n  ${line}`).join('');
}

/** Runs a user's callback. If it throws, reports that under `label` and gives `undefined`. */
export function attempt<T>(call: () => T, label: () => string, problems: Problems): T | undefined {
  try {
    return call();
  } catch (thrown) {
    problems.error(`${label()} threw: ${reasonOf(thrown)}`);
    return undefined;
  }
}
