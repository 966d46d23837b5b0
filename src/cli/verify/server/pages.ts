import fs from 'node:fs';
import path from 'node:path';
import { readTags } from '../../../core/parse/html.js';
import { segmentsOf } from '../../../manifest/path.js';
import type { Asset } from '../../../manifest/types.js';
import { Failure, quoted } from '../../failure.js';
import { fileNameOf, filesUnder } from '../output-files.js';

/** An HTML file of the output. */
export interface HtmlPage {
  file: string;
  /** The path that it stands for: `admin` for `admin.html` and for `admin/index.html`. */
  segments: string[];
  /** The file names of those of its scripts that the manifest lists. */
  scripts: string[];
  /** The `href` of its `<base>`. */
  base: string | undefined;
}

/** The pages in an output folder, shallowest first. */
export function readPages(root: string, hrefs: string[]): HtmlPage[] {
  const listed = new Set(hrefs.map(fileNameOf));
  const names = filesUnder(root).filter((name) => name.endsWith('.html'));
  if (names.length === 0) {
    throw new Failure(
      `${quoted(root)} has no HTML page to serve. If the pages are in a folder above it, give ` +
        `that with --dir. If your server writes them, start it and give --server.`,
    );
  }
  const pages = names.map((name): HtmlPage => {
    const file = path.join(root, name);
    const tags = readTags(fs.readFileSync(file, 'utf8'));
    const valuesOf = (tagName: string, attribute: string): string[] =>
      tags.flatMap((tag) => (tag.tagName === tagName && tag.attributes[attribute]) || []);
    return {
      file,
      segments: name
        .replace(/((^|\/)index)?\.html$/, '')
        .split('/')
        .filter(Boolean),
      scripts: valuesOf('script', 'src')
        .map(fileNameOf)
        .filter((script) => listed.has(script)),
      base: valuesOf('base', 'href')[0],
    };
  });
  return pages.sort((a, b) => a.segments.length - b.segments.length);
}

/**
 * The page that a host would be set up to send for a path, whose files are given. That is the page
 * of that very name; or else the nearest page above it among those that load its entry.
 */
export function pageFor(pages: HtmlPage[], pathname: string, files: Asset[]): HtmlPage {
  const wanted = segmentsOf(pathname);
  const listed = new Set(files.map(({ href }) => fileNameOf(href)));
  const above = pages
    .filter(({ segments }) => segments.every((segment, index) => segment === wanted[index]))
    .reverse();
  const loadsEntry = ({ scripts }: HtmlPage): boolean =>
    scripts.length > 0 && scripts.every((script) => listed.has(script));
  const named = above.find(({ segments }) => segments.length === wanted.length);
  return named ?? above.find(loadsEntry) ?? pages.find(loadsEntry) ?? above[0] ?? pages[0]!;
}
