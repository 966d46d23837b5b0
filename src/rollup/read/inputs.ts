import type { PluginContext } from 'rollup';

/** The ids of the entries that the user lists in `input`. */
export async function inputsOf(
  context: PluginContext,
  input: string[] | object,
): Promise<Set<string>> {
  const resolve = async (source: string): Promise<string> =>
    (await context.resolve(source, undefined, { isEntry: true }))?.id ?? source;
  return new Set(await Promise.all(Object.values(input).map(resolve)));
}
