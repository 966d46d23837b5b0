import { createHash } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import { reasonOf } from '../../core/problems.js';
import { toLiteral } from '../../core/embed/script-text.js';
import { Failure, quoted } from '../failure.js';
import { pageScript } from './page-script.js';
import type { PageData } from './page/model.js';
import { STYLE } from './page/style.js';

/** Marks a page as ours, and so as safe to write over. */
const GENERATOR = '<meta name="generator" content="route-manifest report">';

const BODY = `<main>
<header>
  <h1>Route sizes</h1>
  <p id="summary"></p>
  <noscript>This report needs JavaScript.</noscript>
</header>
<dl id="figures"></dl>
<div class="controls">
  <label>Filter
    <input id="filter" type="search" placeholder="Pattern or file name" autocomplete="off" autocapitalize="off" spellcheck="false">
  </label>
  <label>Try a URL
    <input id="url" type="search" inputmode="url" placeholder="/users/42" autocomplete="off" autocapitalize="off" spellcheck="false">
  </label>
  <fieldset id="measure">
    <legend>Sizes</legend>
    <div>
      <label><input type="radio" name="measure" value="gzip" autocomplete="off" checked>gzip</label>
      <label><input type="radio" name="measure" value="raw" autocomplete="off">raw</label>
    </div>
  </fieldset>
</div>
<div class="caption">
  <p id="status" role="status"></p>
  <ul class="legend">
    <li class="key common">Common</li>
    <li class="key shared">Shared</li>
    <li class="key own">Its own</li>
  </ul>
</div>
<section id="list" aria-label="Routes">
  <div id="sort" class="row" role="group" aria-label="Sort by"></div>
  <div id="routes"></div>
</section>
<footer>
  A cold load is all that a browser with an empty cache downloads. A navigation adds all but the common files.
  <span class="keys"><kbd>/</kbd> filter <kbd>↑</kbd><kbd>↓</kbd> move <kbd>Enter</kbd> open</span>
</footer>
</main>`;

/** HTML parsers turn CRLF into LF, so a digest must be that of the result. */
const digestOf = (text: string): string =>
  `'sha256-${createHash('sha256').update(text.replaceAll('\r\n', '\n')).digest('base64')}'`;

/** The whole page. Users' text is only in its JSON, and reaches the document as text nodes. */
export function toHtml(data: PageData): string {
  const script = pageScript();
  const policy = `default-src 'none'; img-src data:; script-src ${digestOf(script)}; style-src ${digestOf(STYLE)}`;
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
${GENERATOR}
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="${policy}">
<link rel="icon" href="data:,">
<title>Route sizes</title>
<style>${STYLE}</style>
</head>
<body>
${BODY}
<script type="application/json" id="data">${toLiteral(data)}</script>
<script>${script}</script>
</body>
</html>
`;
}

/** `report --html dist/manifest.json` is an easy slip, and must not cost the user that file. */
function isTaken(file: string): boolean {
  const stats = fs.statSync(file, { throwIfNoEntry: false });
  if (!stats?.isFile() || stats.size === 0) return false;
  return !fs.readFileSync(file, 'utf8').includes(GENERATOR);
}

export function writePage(file: string, html: string): void {
  try {
    if (isTaken(file)) throw new Error('it exists and is not an earlier report');
    fs.mkdirSync(path.dirname(file), { recursive: true });
    fs.writeFileSync(file, html);
  } catch (thrown) {
    throw new Failure(
      `${quoted(file)} was not written: ${reasonOf(thrown)}. Give --html another file name.`,
    );
  }
}
