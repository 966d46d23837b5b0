import type MagicString from 'magic-string';
import type { OutputBundle, OutputChunk, SourceMap } from 'rollup';

/** What must stay at the top of a script: a hashbang, banners and directives. */
const PROLOGUE = /^(?:#!.*)?(?:\s*(?:\/\/.*|\/\*[^]*?\*\/|(["'])use [\w ]+\1;?))*/;

const INLINE_MAP = /(\/\/# sourceMappingURL=data:[^,\s]*base64,)([\w+/=]+)(?=\s*$)/;

/** Adds a line to a chunk that is being rendered. The bundler combines the source maps. */
export function withFirstLine(
  code: string,
  line: string,
  needsMap: boolean,
): { code: string; map: SourceMap | null } {
  const { length } = PROLOGUE.exec(code)![0];
  // Loaded on first use, since Vite's builds never need it.
  // eslint-disable-next-line @typescript-eslint/no-require-imports
  const Editor = require('magic-string') as typeof MagicString;
  const edited = new Editor(code).appendLeft(length, `${length > 0 ? '\n' : ''}${line}\n`);
  const map = needsMap ? (edited.generateMap({ hires: 'boundary' }) as SourceMap) : null;
  return { code: edited.toString(), map };
}

/** Adds a line to a finished chunk. It is a whole line, so no column in the source map moves. */
export function addFirstLine(chunk: OutputChunk, line: string, bundle: OutputBundle): void {
  const hashbang = /^#!.*\n/.exec(chunk.code)?.[0] ?? '';
  const rest = chunk.code.slice(hashbang.length);
  const directives = PROLOGUE.exec(rest)![0].match(/(["'])use [\w ]+\1/g) ?? [];

  const shift = (json: string): string => {
    const map = JSON.parse(json) as SourceMap;
    const mappings = hashbang ? map.mappings.replace(';', ';;') : `;${map.mappings}`;
    return JSON.stringify({ ...map, mappings });
  };
  const shiftInline = (_: string, start: string, data: string): string =>
    start + Buffer.from(shift(Buffer.from(data, 'base64').toString())).toString('base64');

  const first = [...directives, line].join(';');
  chunk.code = `${hashbang}${first}\n${rest.replace(INLINE_MAP, shiftInline)}`;

  const file = bundle[chunk.sourcemapFileName ?? `${chunk.fileName}.map`];
  if (file?.type === 'asset') file.source = shift(Buffer.from(file.source).toString());
  if (chunk.map) {
    const json = shift(JSON.stringify(chunk.map));
    const url = `data:application/json;charset=utf-8;base64,${Buffer.from(json).toString('base64')}`;
    chunk.map = { ...(JSON.parse(json) as SourceMap), toString: () => json, toUrl: () => url };
  }
}
