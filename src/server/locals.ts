import type { MiddlewareResponse } from './types.js';

const SCRATCH = Symbol('scratch');

/**
 * Express swaps the prototype of each response. From then on, V8 makes a new hidden class for every
 * property that is added, as our `writeHead` is, and has to look up all the others anew. Deleting a
 * property turns the response into a dictionary, which has no such cost.
 */
function makeDictionary(response: MiddlewareResponse & { [SCRATCH]?: true }): void {
  response[SCRATCH] = true;
  Reflect.deleteProperty(response, SCRATCH);
}

/** The response's `locals`, which are created if the server has none. */
export function localsOf(response: MiddlewareResponse): Record<string, unknown> {
  const { locals } = response;
  // A plain server's responses share their hidden classes, and are fastest as they are.
  if (!locals) return (response.locals = {});
  makeDictionary(response);
  return locals;
}
