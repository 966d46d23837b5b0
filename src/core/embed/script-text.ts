/**
 * A value as JavaScript source that is safe anywhere: inside an HTML `<script>`, in an ES5 engine,
 * and in a file served with any charset.
 */
export const toLiteral = (value: unknown): string =>
  JSON.stringify(value).replace(
    /[^ -~]|<(?=[/!]|script)|#(?= ?source)/gi,
    (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
