import type { Bytes, Change, Report, ReportFile, ReportRoute } from '../types.js';

/** What the command line writes into the page. */
export interface PageData {
  report: Report;
  /** In the manifest's order, which decides which of them wins a URL. */
  patterns: string[];
  base: string | undefined;
}

export type Measure = keyof Bytes;

export interface PageRoute extends ReportRoute {
  /** All files of a cold load, in load order. */
  files: ReportFile[];
  change: Change | undefined;
  /** What the filter searches: the pattern and the files that a navigation adds, in lower case. */
  searchText: string;
}

export interface Model extends PageData {
  routes: PageRoute[];
  /** The patterns that need each file, common files aside. */
  users: Map<string, string[]>;
}

/** Lower case and without percent-encoding, which is how people type a name. */
export function searchable(text: string): string {
  try {
    return decodeURI(text).toLowerCase();
  } catch {
    return text.toLowerCase();
  }
}

export function createModel(data: PageData): Model {
  const { report } = data;
  const files = new Map(report.files.map((file) => [file.href, file]));
  const common = report.files.filter(({ scope }) => scope === 'common');
  const changes = new Map(report.comparison?.changes.map((change) => [change.pattern, change]));
  const users = new Map(report.files.map(({ href }): [string, string[]] => [href, []]));
  for (const { pattern, hrefs } of report.routes) {
    for (const href of hrefs) users.get(href)!.push(pattern);
  }
  const routes = report.routes.map((route): PageRoute => {
    const added = route.hrefs.map((href) => files.get(href)!);
    const searched = route.pattern === '*' ? common : added;
    return {
      ...route,
      files: [...common, ...added],
      change: changes.get(route.pattern),
      searchText: [route.pattern, ...searched.map(({ href }) => href)].map(searchable).join('\n'),
    };
  });
  return { ...data, routes, users };
}
