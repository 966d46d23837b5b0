const THEME = `
:root {
  color-scheme: light dark;
  --page: #f6f7f9; --card: #fff; --inset: #f9fafb; --line: #e3e6eb; --edge: #c3c9d3;
  --text: #171b24; --muted: #5b6474; --accent: #4b48d6; --worse: #bb2d1f; --better: #13733c;
  --common: #a3adbd; --shared: #f0a132; --own: #5b58e6;
  --mono: ui-monospace, SFMono-Regular, Menlo, Consolas, 'DejaVu Sans Mono', monospace;
}
@media (prefers-color-scheme: dark) {
  :root {
    --page: #0f1218; --card: #171b23; --inset: #1c212b; --line: #282f3b; --edge: #434d5e;
    --text: #e8ebf1; --muted: #9aa4b5; --accent: #a5a3ff; --worse: #ff8f82; --better: #63d394;
    --common: #586377; --shared: #f0ac4a; --own: #8987fa;
  }
}
.common { --scope: var(--common) }
.shared { --scope: var(--shared) }
.own { --scope: var(--own) }
`;

const PAGE = `
* { box-sizing: border-box }
html { scroll-padding-top: 44px; scrollbar-gutter: stable; background: var(--page) }
body { margin: 0; color: var(--text); font: 14px/1.45 system-ui, sans-serif; font-variant-numeric: tabular-nums }
main { max-width: 1120px; margin: auto; padding: 28px 24px }
h1, p, dl, dd, ul { margin: 0; padding: 0 }
header { display: flex; flex-wrap: wrap; align-items: baseline; gap: 2px 14px }
h1 { font-size: 22px; letter-spacing: -.02em }
header p, footer, small, dt, .note, .caption { color: var(--muted) }
code, .links button { font: 13px/1.5 var(--mono); overflow-wrap: anywhere }
button, input { font: inherit; color: inherit }
button { padding: 0; border: 0; background: none; cursor: pointer }
:focus-visible, #measure label:has(:focus-visible) { outline: 2px solid var(--accent); outline-offset: -2px; border-radius: 6px }

#figures, #list { background: var(--card); border: 1px solid var(--line); border-radius: 10px }
#figures { display: grid; grid-template-columns: repeat(4, minmax(0, 1fr)); margin: 18px 0; overflow: hidden }
#figures > div { padding: 12px 16px; box-shadow: -1px -1px var(--line), -1px 0 var(--line) }
.value { font-size: 22px; font-weight: 650; letter-spacing: -.02em }
dt, .note { font-size: 13px; overflow-wrap: anywhere }

.controls { display: grid; grid-template-columns: 1fr 1fr auto; gap: 12px }
.controls > label, legend { padding: 0; font-size: 13px; font-weight: 600 }
input[type=search], #measure div { width: 100%; height: 36px; margin-top: 4px; background: var(--card); border: 1px solid var(--edge); border-radius: 7px }
input[type=search] { display: block; padding: 0 10px; font-size: 14px; font-weight: 400; appearance: none }
::placeholder { color: var(--muted) }
#measure { margin: 0; padding: 0; border: 0 }
#measure div { display: flex; padding: 2px }
#measure label { display: grid; place-items: center; padding: 0 14px; border-radius: 5px; color: var(--muted); cursor: pointer }
#measure label:has(:checked) { background: var(--line); color: var(--text) }
#measure input { position: absolute; opacity: 0; pointer-events: none }

.caption { display: flex; flex-wrap: wrap; justify-content: space-between; gap: 4px 16px; margin: 16px 2px 8px; font-size: 13px }
.caption code { color: var(--text) }
.legend { display: flex; flex-wrap: wrap; gap: 0 16px; list-style: none }
.key { white-space: nowrap }
.key::before { content: ''; display: inline-block; width: 9px; height: 9px; margin-right: 6px; border-radius: 2px; background: var(--scope) }
.key::before, .bar span { forced-color-adjust: none; print-color-adjust: exact }

footer { display: flex; flex-wrap: wrap; justify-content: space-between; gap: 4px 16px; margin: 12px 2px; font-size: 12px }
kbd { margin-left: 4px; padding: 0 5px; border: 1px solid var(--edge); border-radius: 4px; font: inherit }
`;

const LIST = `
#list { overflow: clip }
.row { display: grid; align-items: center; column-gap: 16px; padding: 8px 16px;
  grid-template: 'pattern bar count navigation cold' / minmax(0, 3fr) minmax(0, 4fr) 52px 92px 84px }
.compared .row { grid-template: 'pattern bar count navigation cold change' / minmax(0, 3fr) minmax(0, 4fr) 52px 92px 84px 80px }
.pattern { grid-area: pattern }
.count { grid-area: count }
.navigation { grid-area: navigation }
.cold { grid-area: cold }
.change { grid-area: change }

#sort { position: sticky; top: 0; z-index: 1; padding-block: 2px; background: var(--card); box-shadow: 0 1px var(--line) }
#sort button { padding: 7px 0; color: var(--muted); font-size: 13px; font-weight: 600; text-align: right; white-space: nowrap; outline-offset: 0 }
#sort .pattern { justify-self: start }
#sort button:hover, #sort [aria-pressed=true] { color: var(--text) }
[data-order=descending]::after { content: ' ↓' }
[data-order=ascending]::after { content: ' ↑' }

.route { border-top: 1px solid var(--line); content-visibility: auto; contain-intrinsic-size: auto 37px }
#routes:empty::after { content: 'No route to show.'; display: block; padding: 32px; color: var(--muted); text-align: center }
summary { list-style: none; cursor: pointer }
summary::-webkit-details-marker { display: none }
summary.row:hover, .route[open] { background: var(--inset) }
summary .pattern { position: relative; padding-left: 18px }
summary .pattern::before { content: ''; position: absolute; left: 1px; top: 7px; width: 6px; height: 6px; border: solid var(--muted); border-width: 0 1.5px 1.5px 0; rotate: -45deg }
[open] > summary .pattern::before { rotate: 45deg }
small { margin-left: 8px }
.bar { grid-area: bar; display: flex; height: 14px }
.bar span { min-width: 2px; background: var(--scope) }
.bar :first-child { border-radius: 3px 0 0 3px }
.bar :last-child { border-start-end-radius: 3px; border-end-end-radius: 3px }
.number { color: var(--muted); text-align: right; white-space: nowrap }
.number.cold { color: var(--text); font-weight: 600 }
.number::before { content: attr(data-label) ' '; font-size: 0 }
.change[data-sign='1'] { color: var(--worse) }
.change[data-sign='-1'] { color: var(--better) }
`;

const FILES = `
.files { margin: 0 16px 14px 34px; padding: 2px 12px 6px; background: var(--card); border: 1px solid var(--line); border-radius: 8px }
table { width: 100%; border-collapse: collapse; font-size: 13px }
th, td { padding: 3px 0 3px 16px; text-align: left; vertical-align: baseline }
tr > :first-child { padding-left: 0 }
thead th { padding-top: 7px; color: var(--muted); font-size: 12px }
td code { font-size: 12px }
.type { width: 80px; color: var(--muted) }
.users { width: 140px }
.size { width: 84px; text-align: right; white-space: nowrap }
tfoot, th { font-weight: 600 }
tbody tr:last-child td, tfoot tr:first-child > * { padding-block: 6px }
tfoot { border-top: 1px solid var(--line) }
tfoot tr:last-child > * { padding-top: 0; color: var(--muted); font-weight: 400 }
button.key, .links button { color: var(--accent); outline-offset: 1px }
button.key { text-decoration: underline dotted; text-underline-offset: 3px }
.links { display: flex; flex-wrap: wrap; gap: 4px; max-height: 164px; padding: 6px; background: var(--inset); border-radius: 6px; overflow: auto }
.links button { padding: 2px 7px; background: var(--card); border: 1px solid var(--line); border-radius: 5px; font-size: 12px; text-align: left }
`;

const NARROW = `
@media (max-width: 760px) {
  main { padding: 18px 12px }
  #figures { grid-template-columns: repeat(2, minmax(0, 1fr)) }
  .controls { grid-template-columns: 1fr auto }
  .controls > :first-child { grid-column: span 2 }
  /* iOS zooms in on a box with smaller text. */
  input[type=search] { font-size: 16px }
  input[type=search], #measure div { height: 42px }
  .keys { display: none }
  #list .row { gap: 5px 12px; padding: 10px 12px;
    grid-template: 'pattern pattern pattern cold' 'bar bar bar bar' 'count navigation change change' / auto auto minmax(0, 1fr) auto }
  #list #sort { display: flex; justify-content: space-between; gap: 8px; overflow-x: auto; padding-block: 0 }
  #sort button { padding: 12px 0; font-size: 12px }
  .route { contain-intrinsic-size: auto 82px }
  .bar { height: 10px }
  .number:not(.cold), .number:not(.cold)::before { font-size: 12px }
  .files { margin: 0 8px 10px }
  tr { display: grid; grid-template-columns: minmax(0, 1fr) auto auto; padding: 4px 0 }
  .files tr > * { padding: 0 !important }
  tbody td:first-child { grid-column: 1 / -1 }
  .type, thead .users, tfoot td:empty { display: none }
  .users { width: auto }
  .size { width: 68px }
  .size:nth-last-child(2) { grid-column: 2 }
}
`;

/** The page's stylesheet. It is in a module because the build carries only modules to `dist`. */
export const STYLE = THEME + PAGE + LIST + FILES + NARROW;
