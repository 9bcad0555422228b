/** Graphs as pictures, laid out by Graphviz. */
import { instance, type Viz } from "@viz-js/viz";
import type { InputDescription } from "../../../stress/problem.ts";
import { type Content, html, Markup } from "./markup.ts";
import { card } from "./page.ts";

/** The room for a drawing, in pixels. One that would have to shrink past reading scrolls instead. */
const FRAME = { width: 600, height: 700 } as const;
const SCALE = { least: 0.7, most: 1.6 } as const;
/** Beyond these a drawing stops being readable. */
const MOST = { vertices: 40, edges: 80, labelLength: 24 } as const;

export const DOT_STYLE =
  'bgcolor=transparent; nodesep=0.3; ranksep=0.3; node [shape=ellipse, fontname="Helvetica", fontsize=14, margin="0.07,0.02"]; edge [fontname="Helvetica", fontsize=13]';

let graphviz: Promise<Viz> | undefined;

/** Lays the graph out both ways round, and keeps the one that can be shown larger. */
export async function draw(source: string): Promise<string> {
  graphviz ??= instance();
  const viz = await graphviz;
  const size = /width="(\d+)pt" height="(\d+)pt"/;
  const [best] = ["LR", "TB"]
    .map((rankdir) => {
      const svg = viz.renderString(source, { format: "svg_inline", graphAttributes: { rankdir } });
      const [width, height] = (size.exec(svg) ?? []).slice(1).map(Number);
      return { svg, width, scale: Math.min(SCALE.most, FRAME.width / width, FRAME.height / height) };
    })
    .sort((a, b) => b.scale - a.scale);
  return best.svg.replace(size, `width="${Math.round(best.width * Math.max(SCALE.least, best.scale))}"`);
}

/** Only characters that mean nothing to Graphviz or to a page are kept of the user's words. */
function labelOf(text: string): string {
  return `"${text.slice(0, MOST.labelLength).replace(/[^\p{L}\p{N} .,:+_()=-]/gu, "?")}"`;
}

/** The graph that the shrinker found in an input. */
export async function graphCard({
  vertices,
  edges,
  directed,
}: NonNullable<InputDescription["graph"]>): Promise<Content> {
  if (vertices.length > MOST.vertices || edges.length > MOST.edges) return undefined;
  const names = [...new Set([...vertices, ...edges.flatMap(({ from, to }) => [from, to])])];
  const source = [
    `${directed ? "digraph" : "graph"} { ${DOT_STYLE}`,
    ...names.map((name, at) => `${at} [label=${labelOf(name)}]`),
    ...edges.map(
      ({ from, to, label }) =>
        `${names.indexOf(from)} ${directed ? "->" : "--"} ${names.indexOf(to)} [label=${labelOf(label ? ` ${label} ` : "")}]`,
    ),
    "}",
  ].join("\n");
  return card(
    "As a graph",
    html`<div class="graph" role="img" aria-label="The input as a graph">${new Markup(await draw(source))}</div>`,
  );
}
