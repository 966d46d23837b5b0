/** No language needs more marks on a letter (UAX #15), and sorting them takes quadratic time. */
const TOO_MANY_MARKS = /\p{M}{31}/u;

/** Text with each accent joined to its letter, so that both spellings of "é" compare alike. */
export const composed = (text: string): string =>
  TOO_MANY_MARKS.test(text) ? text : text.normalize();
