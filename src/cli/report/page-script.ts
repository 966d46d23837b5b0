import fs from 'node:fs';
import path from 'node:path';

type Exports = Record<string, unknown>;
type Module = (exports: Exports, require: (id: number) => Exports) => void;

/** Runs in the page, so it may use nothing from outside itself. */
function runModules(modules: Module[]): void {
  const loaded: Exports[] = [];
  const load = (id: number): Exports => {
    if (!loaded[id]) modules[id]!((loaded[id] = {}), load);
    return loaded[id];
  };
  load(0);
}

/**
 * The compiled `page/main.ts` and all that it imports, as one script. So the page matches URLs and
 * formats sizes with the same code as the command line.
 */
export function pageScript(): string {
  const files = [path.join(__dirname, 'page/main.js')];
  const modules: string[] = [];
  for (const file of files) {
    const code = fs
      .readFileSync(file, 'utf8')
      .replace(/\brequire\("(\.[^"]+)"\)/g, (_, request) => {
        const target = path.join(path.dirname(file), request as string);
        if (!files.includes(target)) files.push(target);
        return `require(${files.indexOf(target)})`;
      });
    modules.push(`(exports, require) => {\n${code}}`);
  }
  return `(${String(runModules)})([${modules.join(',\n')}]);`;
}
