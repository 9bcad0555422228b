/** The graph that an input holds, for the report to draw. */
import { countedBy, type Data, isNumeric } from "./format.ts";
import {
  cyclesOf,
  everyEdge,
  type Graph,
  instancesOf,
  isAcyclic,
  isConnected,
  isFunctional,
  isOrdered,
  isSymmetric,
  repeatedEdges,
  withEdgesThat,
} from "./graph.ts";
import type { Model } from "./model.ts";
import { upTo } from "./value.ts";

export interface Drawing {
  vertices: string[];
  edges: { from: string; to: string; label?: string }[];
  directed: boolean;
}

/** Any list of small numbers is a graph of sorts, and so is any list of ranges. A picture of those would mislead. */
function looksLikeGraph({ format, sample }: Model, graph: Graph): boolean {
  const seen = instancesOf(sample, graph);
  if (isFunctional(graph)) return seen.every((instance) => !cyclesOf(instance).any);
  if (graph.table.unit === "variant") return false;
  if (!isOrdered(sample, graph)) return true;
  const isSimple = seen.every(
    (one) => repeatedEdges(one, false).length === 0 && everyEdge(one, (from, to) => from < to),
  );
  return isSimple && (countedBy(format, graph.count).length === 0 || seen.every(isConnected));
}

/** Of several cases, the last, since a fault that needs two shows in the second. */
export function drawingOf(model: Model, data: Data): Drawing | undefined {
  const graph = model.graphs.find((one) => looksLikeGraph(model, one));
  const instance = graph && instancesOf(data, graph).at(-1);
  if (!graph || !instance) return undefined;
  const seen = instancesOf(model.sample, graph);
  const isBothWays = graph.tail.kind === "table" && seen.every(isSymmetric);
  // A list of edges does not say whether they are arrows. It shows only if both directions occur, or no cycle does.
  const hasArrows = (): boolean =>
    (seen.some((one) => cyclesOf(one).any) && seen.every(isAcyclic) && !isOrdered(model.sample, graph)) ||
    (seen.every((one) => repeatedEdges(one, true).length === 0) &&
      seen.some((one) => repeatedEdges(one, false).length > 0));
  const weights = model.format.fields.filter(
    (field) =>
      field.table === graph.table &&
      isNumeric(field) &&
      field !== graph.tail &&
      !graph.heads.includes(field) &&
      field.type !== "length",
  );
  const name = (vertex: number): string => String(vertex + graph.base);
  const { from, to, rows } = withEdgesThat(instance, (start, end) => !isBothWays || start <= end);
  const edges = rows.map((row, edge) => {
    const label = weights.map((field) => field.spell(data.values[field.id][row])).join(" ");
    return { from: name(from[edge]), to: name(to[edge]), ...(label && { label }) };
  });
  return {
    vertices: upTo(instance.size).map(name),
    edges,
    directed: graph.tail.kind === "table" ? !isBothWays : hasArrows(),
  };
}
