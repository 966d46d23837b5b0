import { inspect } from 'node:util';

/** Where core sends its messages. Each adapter passes them to its bundler. */
export interface Problems {
  error(message: string): void;
  warn(message: string): void;
}

const isPromise = (value: unknown): boolean =>
  typeof (value as { then?: unknown } | null)?.then === 'function';

/** A value as it should appear in a message. */
export function show(value: unknown): string {
  if (typeof value === 'string') return JSON.stringify(value);
  if (isPromise(value)) return 'a promise (it cannot be async)';
  return inspect(value, { depth: 1, breakLength: Infinity, maxArrayLength: 5 });
}

/** The message of anything that was thrown. */
export function reasonOf(thrown: unknown): string {
  const reason = (thrown as { message?: unknown } | null)?.message ?? thrown;
  return typeof reason === 'string' ? reason : show(reason);
}

/** An indented list for a message, cut short when it is long. */
export function listOf(items: string[], most = 20): string {
  const lines = items.slice(0, most);
  if (items.length > most) lines.push(`and ${items.length - most} more`);
  return lines.map((line) => `\n  ${line}`).join('');
}

/** Runs a user's callback. If it throws, reports that under `label` and gives `undefined`. */
export function attempt<T>(call: () => T, label: () => string, problems: Problems): T | undefined {
  try {
    const answer = call();
    // Our caller reports a promise, which must not also end the process as an unhandled rejection.
    if (isPromise(answer)) Promise.resolve(answer).catch(() => undefined);
    return answer;
  } catch (thrown) {
    problems.error(`${label()} threw: ${reasonOf(thrown)}`);
    return undefined;
  }
}
