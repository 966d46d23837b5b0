import { parseArgs } from 'node:util';
import { closest, distance } from 'fastest-levenshtein';
import { quoted, UsageFailure } from './failure.js';

export const HELP = `Usage
  route-manifest report [manifest]         What each route costs, heaviest first
  route-manifest explain <url> [manifest]  The pattern, files and Link header of a URL
  route-manifest verify [manifest]         Check each route in a real browser

[manifest] is a file or its folder. By default it is looked for in dist and build.

Options of report
  --markdown              Print Markdown for a pull-request comment
  --html <file>           Write a self-contained page
  --compare <file>        Show what changed since an earlier --json

Options of verify
  --url <url>             A real URL to visit in place of a made-up one; repeatable
  --server <origin>       Check your running server, not the output folder
  --hash                  The router keeps the path after #
  --storage-state <file>  Cookies and storage of a login, as Playwright saves them
  --timeout <seconds>     The time limit of each page, by default 30

Options of all
  --json                  Print JSON
  --dir <folder>          The build's output folder, if it is not found
  --public-path <prefix>  The start of the files' URLs, if it is not found; repeatable
  --base <path>           The path that the app is served under, such as /shop
  -h, --help              Print this text
  -v, --version           Print the version

Examples
  route-manifest report --json > before.json
  route-manifest report --compare before.json --markdown
  route-manifest explain /users/42
  route-manifest verify --url /users/42`;

const OPTIONS = {
  json: { type: 'boolean' },
  markdown: { type: 'boolean' },
  html: { type: 'string' },
  compare: { type: 'string' },
  url: { type: 'string', multiple: true },
  server: { type: 'string' },
  hash: { type: 'boolean' },
  'storage-state': { type: 'string' },
  timeout: { type: 'string' },
  dir: { type: 'string' },
  'public-path': { type: 'string', multiple: true },
  base: { type: 'string' },
  help: { type: 'boolean', short: 'h' },
  version: { type: 'boolean', short: 'v' },
} as const;

/** The commands, each with the options that only it takes. */
const COMMANDS = {
  report: ['markdown', 'html', 'compare'],
  explain: [],
  verify: ['url', 'server', 'hash', 'storage-state', 'timeout'],
};

export type Flags = ReturnType<typeof parseArgs<{ options: typeof OPTIONS }>>['values'];

export type Command =
  | { name: 'help' | 'version' }
  | { name: 'report'; manifest: string | undefined; flags: Flags }
  | { name: 'verify'; manifest: string | undefined; flags: Flags }
  | { name: 'explain'; manifest: string | undefined; flags: Flags; url: string };

function unknown(kind: string, word: string, known: string[]): UsageFailure {
  const nearest = closest(word, known);
  const advice = distance(word, nearest) <= 2 ? `Did you mean "${nearest}"?` : 'See --help.';
  return new UsageFailure(`There is no ${kind} ${quoted(word)}. ${advice}`);
}

/** parseArgs' own messages run over several lines, and advise on `--`, which is rarely the fix. */
function checkOptions(args: string[]): void {
  const known = Object.keys(OPTIONS).map((name) => `--${name}`);
  for (const token of parseArgs({ args, options: OPTIONS, strict: false, tokens: true }).tokens) {
    if (token.kind !== 'option') continue;
    const { name, rawName, value, inlineValue } = token;
    if (!Object.hasOwn(OPTIONS, name)) throw unknown('option', rawName, known);
    if (OPTIONS[name as keyof typeof OPTIONS].type === 'boolean') {
      if (value !== undefined) throw new UsageFailure(`${rawName} takes no value. See --help.`);
    } else if (
      value === undefined ||
      (value === '' && name !== 'public-path' && name !== 'base') ||
      (!inlineValue && value.startsWith('-'))
    ) {
      throw new UsageFailure(`${rawName} needs a value. See --help.`);
    }
  }
}

const isHttpUrl = (text: string): boolean => /^https?:\/\//i.test(text) && URL.canParse(text);

function checkVerifyFlags({ server, url: urls = [], timeout }: Flags): void {
  if (server !== undefined && !(isHttpUrl(server) && new URL(server).pathname === '/')) {
    throw new UsageFailure(
      `--server is ${quoted(server)}. Give an origin, such as http://localhost:3000, ` +
        `and a path that the app is served under with --base.`,
    );
  }
  const wrong = urls.find((url) => !/^(\/(?![/\\])|#!?\/)/.test(url) && !isHttpUrl(url));
  if (wrong !== undefined) {
    throw new UsageFailure(
      `--url is ${quoted(wrong)}. Give a path, such as /users/42, or a full URL.`,
    );
  }
  if (timeout !== undefined && !(Number(timeout) > 0 && Number(timeout) <= 3600)) {
    throw new UsageFailure(
      `--timeout is ${quoted(timeout)}. Give a number of seconds, up to 3600.`,
    );
  }
}

export function parseCommand(args: string[]): Command {
  checkOptions(args);
  const { values: flags, positionals } = parseArgs({
    args,
    options: OPTIONS,
    allowPositionals: true,
  });
  const [name, ...rest] = positionals;
  if (flags.help || name === 'help') return { name: 'help' };
  if (flags.version) return { name: 'version' };
  if (name === undefined) {
    throw new UsageFailure('Give a command: "report", "explain <url>" or "verify". See --help.');
  }
  if (!Object.hasOwn(COMMANDS, name)) throw unknown('command', name, Object.keys(COMMANDS));
  for (const [owner, options] of Object.entries<string[]>(COMMANDS)) {
    const misplaced = owner !== name && options.find((option) => option in flags);
    if (misplaced) throw new UsageFailure(`--${misplaced} is an option of "${owner}" only.`);
  }

  const url = name === 'explain' ? rest.shift() : undefined;
  const [manifest, extra] = rest;
  if (extra !== undefined) {
    throw new UsageFailure(`"${name}" reads one manifest, so ${quoted(extra)} is one too many.`);
  }
  if (name === 'report') {
    if (flags.json && flags.markdown)
      throw new UsageFailure('Give --json or --markdown, not both.');
    return { name, manifest, flags };
  }
  if (name === 'verify') {
    checkVerifyFlags(flags);
    return { name, manifest, flags };
  }
  if (url === undefined) {
    throw new UsageFailure('"explain" needs a URL or path: route-manifest explain /users/42');
  }
  return { name: 'explain', manifest, flags, url };
}
