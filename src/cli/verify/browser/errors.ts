import type { CDPSession } from 'playwright-core';

/** An error of a page's scripts. */
export interface PageError {
  /** `logged` is one that was caught and given to `console.error`, as routers and React do. */
  kind: 'thrown' | 'rejected' | 'logged';
  message: string;
  /** Text that holds the URL of each script in its stack. */
  stack: string;
}

/** Gives a list that grows with the page's errors. */
export function recordErrors(session: CDPSession): PageError[] {
  const errors: PageError[] = [];
  const add = (kind: PageError['kind'], text: string, url = ''): unknown =>
    errors.push({ kind, message: text.split('\n')[0]!, stack: `${text}\n${url}` });

  session.on('Runtime.exceptionThrown', ({ exceptionDetails: { text, exception, url } }) => {
    const kind = text.includes('(in promise)') ? 'rejected' : 'thrown';
    add(kind, exception?.description ?? String(exception?.value ?? text), url);
  });
  session.on('Runtime.consoleAPICalled', ({ type, args }) => {
    const error = type === 'error' && args.find(({ subtype }) => subtype === 'error');
    if (error) add('logged', error.description ?? '');
  });
  return errors;
}
