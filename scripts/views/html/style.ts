/** The one style sheet of every report. It follows the reader's light or dark setting. */
export const STYLE = `
:root { color-scheme: light dark; --page: #f6f7f9; --card: #fff; --ink: #1c2128; --soft: #59636e; --line: #d5dae0;
  --good: #17733a; --bad: #c3222e; --warn: #8f5b00; --mark: #0b62cf; --mark-fill: #dcebff; --bad-fill: #ffe3e3; }
@media (prefers-color-scheme: dark) {
  :root { --page: #0f1318; --card: #181d24; --ink: #e4e9ee; --soft: #9aa5b1; --line: #353d47;
    --good: #56d364; --bad: #ff7f78; --warn: #e3b341; --mark: #6cb2ff; --mark-fill: #15335a; --bad-fill: #4a1d20; }
}
* { box-sizing: border-box; }
body { margin: 0 auto; padding: 24px 16px; max-width: 1120px; background: var(--page); color: var(--ink);
  font: 15px/1.5 system-ui, sans-serif; }
h1 { margin: 0; font-size: 24px; overflow-wrap: anywhere; }
h2 { margin: 0 0 10px; font-size: 16px; overflow-wrap: anywhere; }
p, li { margin: 6px 0; overflow-wrap: anywhere; }
section { position: relative; min-width: 0; margin-top: 16px; padding: 16px; overflow-x: auto; background: var(--card);
  border: 1px solid var(--line); border-radius: 8px; }
.columns { display: grid; grid-template-columns: 3fr 2fr; column-gap: 16px; align-items: start; }
.columns > div { min-width: 0; }
@media (max-width: 760px) { .columns { grid-template-columns: 1fr; } }
pre { margin: 0; max-height: 340px; overflow: auto; font: 13px/1.45 ui-monospace, monospace; }
pre.folded { white-space: pre-wrap; overflow-wrap: anywhere; }
button { position: absolute; top: 12px; right: 12px; padding: 3px 10px; font: inherit; font-size: 13px; cursor: pointer;
  color: var(--ink); background: var(--page); border: 1px solid var(--line); border-radius: 6px; }
table { width: 100%; border-collapse: collapse; font-size: 14px; font-variant-numeric: tabular-nums; }
th, td { padding: 3px 8px; text-align: left; border-bottom: 1px solid var(--line); }
th { color: var(--soft); font-weight: 500; }
mark { padding: 0 2px; color: var(--bad); background: var(--bad-fill); border-radius: 3px; font-weight: 700; }
.expected mark { color: var(--mark); background: var(--mark-fill); }
.dialogue td { font: 13px/1.45 ui-monospace, monospace; white-space: pre-wrap; overflow-wrap: anywhere; width: 50%; }
.soft { color: var(--soft); }
.AC, .good { color: var(--good); }
.WA, .bad { color: var(--bad); }
.TLE, .MLE, .OLE, .RE, .CE { color: var(--warn); }
.usage { display: grid; grid-template-columns: 76px minmax(120px, 1fr); gap: 8px; align-items: center; text-align: right; }
.track { position: relative; height: 14px; }
.track::after { content: ""; position: absolute; left: 80%; top: -7px; bottom: -7px; border-left: 1.5px dashed var(--bad); }
.bar { height: 100%; min-width: 2px; background: var(--mark); border-radius: 2px; }
.bar.over { background: var(--bad); }
.matrix th, .matrix td { padding: 2px 4px; font-size: 12px; white-space: nowrap; }
.matrix thead th { vertical-align: bottom; }
.matrix .upright { writing-mode: vertical-rl; rotate: 180deg; }
.matrix td:not(:first-child) { text-align: center; border-left: 1px solid var(--line); }
.matrix .stops { background: var(--mark-fill); color: var(--mark); font-weight: 700; }
.matrix .survivor { background: var(--bad-fill); }
.graph { overflow-x: auto; }
.graph svg { display: block; margin: auto; }
.graph text { fill: var(--ink); font-family: Helvetica, Arial, sans-serif; }
.graph .node text:first-of-type { font-size: 11px; fill: var(--soft); }
.graph .node text:last-of-type { font-size: 14px; font-weight: 700; fill: var(--ink); }
.graph .edge polygon { fill: var(--soft); stroke: var(--soft); }
.graph .node ellipse { fill: var(--card); stroke: var(--soft); }
.graph .node.touched ellipse { fill: var(--mark-fill); stroke: var(--mark); stroke-width: 2; }
.graph .node.isolated ellipse { stroke-dasharray: 4 3; }
.graph .edge path { stroke: var(--soft); }
.graph .edge text { fill: var(--soft); }
.graph .edge.chosen path { stroke: var(--mark); stroke-width: 4; }
.graph .edge.chosen text { fill: var(--mark); font-weight: 700; }
`;
