/** A fault in what a user gave. The message is one line, which starts with where the fault is. */
export class InputError extends Error {
  /** Set where a caller may have more to say: there is no such file, or it is not JSON. */
  readonly code: 'missing' | 'syntax' | undefined;

  constructor(where: string, cause: string, code?: InputError['code']) {
    super(`${where}: ${cause}`);
    this.code = code;
  }
}

/** `file:line:column`, which editors and terminals open. */
export function positionIn(file: string, text: string, offset: number): string {
  let line = 1;
  let start = 0;
  // A list of the lines would take several times the memory of the text.
  const lineBreak = /\r\n?|\n/g;
  for (; lineBreak.test(text) && lineBreak.lastIndex <= offset; line++) start = lineBreak.lastIndex;
  return `${file}:${line}:${offset - start + 1}`;
}
