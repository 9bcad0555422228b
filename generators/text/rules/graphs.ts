/** Rules about graphs: loops, repeated edges, connectedness, cycles, degrees. */

import { countedBy, rowCount, withColumn } from "../format.ts";
import {
  backwardRows,
  cyclesOf,
  type Graph,
  type Instance,
  instancesOf,
  isAcyclic,
  isConnected,
  isFunctional,
  isOrdered,
  isSymmetric,
  nearestSources,
  repeatedEdges,
  withEdgesThat,
} from "../graph.ts";
import { Removal } from "../rows.ts";
import { allObeyed, firstObeyed, type Rule, type Study } from "./rule.ts";

const MOST_BOUNDED_DEGREE = 3;

export function graphRules(study: Study): Rule[] {
  return study.graphs.flatMap((graph) => rulesOf(study, graph));
}

function rulesOf({ format, sample, wording }: Study, graph: Graph): Rule[] {
  const seen = instancesOf(sample, graph);
  if (seen.reduce((sum, { rows }) => sum + rows.length, 0) < 3) return [];
  const name = `the graph of ${[...(graph.tail.kind === "field" ? [graph.tail] : []), ...graph.heads].map((field) => wording.of(field)).join(" and ")}`;
  const rule = (text: string, test: (instance: Instance) => boolean): Rule => ({
    text: `${name} ${text}`,
    holds: (data) => instancesOf(data, graph).every(test),
  });
  /** Its repair removes the edges that break it, where their number is free. */
  const without = (text: string, faults: (instance: Instance) => readonly number[]): Rule => ({
    ...rule(text, (instance) => faults(instance).length === 0),
    repair: (data) => {
      if (graph.table.count?.field === graph.count) return undefined;
      const isFaulty = new Uint8Array(rowCount(data, graph.table));
      for (const instance of instancesOf(data, graph)) for (const row of faults(instance)) isFaulty[row] = 1;
      return new Removal(format, data).mark(graph.table, (row) => isFaulty[row] === 1).apply();
    },
  });
  /** Its repair turns edges round, where each names both its ends. */
  const alongArrows = (broken: Rule): Rule => ({
    ...broken,
    repair: (data) => {
      const { tail, heads } = graph;
      if (tail.kind !== "field") return undefined;
      const rows = instancesOf(data, graph).flatMap(backwardRows);
      if (rows.length === 0) return undefined;
      const [starts, ends] = [[...data.values[tail.id]], [...data.values[heads[0].id]]];
      for (const row of rows) [starts[row], ends[row]] = [ends[row], starts[row]];
      return withColumn(withColumn(data, tail, starts), heads[0], ends);
    },
  });
  const loopless = without(
    "has no loops",
    (instance) => withEdgesThat(instance, (from, to) => from === to).rows,
  );
  const simple = firstObeyed(sample, [
    !isFunctional(graph) && without("has no repeated edges", (instance) => repeatedEdges(instance, false)),
    !isFunctional(graph) &&
      without("has no edge twice in the same direction", (instance) => repeatedEdges(instance, true)),
  ]);
  const isBothWays = graph.tail.kind === "table" && seen.every(isSymmetric);
  const once = (instance: Instance): Instance =>
    isBothWays ? withEdgesThat(instance, (from, to) => from < to) : instance;
  const isForest = (instance: Instance): boolean => !cyclesOf(once(instance)).any;
  const forest = firstObeyed(sample, [
    rule("is a tree", (instance) => isConnected(instance) && isForest(instance)),
    rule("has no cycles", isForest),
  ]);
  const isTree = forest.length > 0 && seen.every(isConnected);
  const mayBeRanges = !isTree && isOrdered(sample, graph) && countedBy(format, graph.count).length > 0;
  const reaches = (instance: Instance, directed: boolean): Int32Array =>
    nearestSources(instance, [0], directed);
  return [
    ...allObeyed(sample, [
      (!isTree || isBothWays) && loopless,
      isBothWays && rule("lists each edge from both ends", isSymmetric),
    ]),
    ...(isTree && !isBothWays ? [] : simple),
    ...forest,
    ...firstObeyed(sample, [
      !isBothWays &&
        !mayBeRanges &&
        alongArrows(
          rule(
            "has a path from its first vertex to every other",
            (instance) => !reaches(instance, true).includes(-1),
          ),
        ),
      isFunctional(graph) &&
        isTree &&
        rule("has its first vertex as its root", ({ from }) => !from.includes(0)),
      !isTree && rule("is connected", isConnected),
    ]),
    ...firstObeyed(
      sample,
      [true, false].map(
        (directed) =>
          !isTree &&
          !mayBeRanges &&
          !seen.every((one) => !reaches(one, directed).includes(-1)) &&
          alongArrows(
            rule(
              `has a path ${directed ? "from its first vertex to" : "between its first vertex and"} its last`,
              (instance) => reaches(instance, directed).at(-1) !== -1,
            ),
          ),
      ),
    ),
    ...(forest.length > 0
      ? []
      : allObeyed(sample, [
          !isOrdered(sample, graph) && rule("has no directed cycles", isAcyclic),
          rule("is bipartite", (instance) => !cyclesOf(instance).odd),
        ])),
    ...degreeRules(seen, graph.heads.length, rule),
  ];
}

function greatestDegree(instance: Instance, end: "from" | "to"): number {
  const degrees = new Int32Array(instance.size);
  return instance[end].reduce((most, vertex) => Math.max(most, ++degrees[vertex]), 0);
}

/** A low bound that many edges keep, as in a binary tree. Contraction would break it. */
function degreeRules(
  seen: readonly Instance[],
  heads: number,
  rule: (text: string, test: (instance: Instance) => boolean) => Rule,
): Rule[] {
  if (seen.reduce((sum, { rows }) => sum + rows.length, 0) < 50) return [];
  return (["from", "to"] as const).flatMap((end) => {
    const most = seen.reduce((sum, instance) => Math.max(sum, greatestDegree(instance, end)), 0);
    const text = `has at most ${most} ${most === 1 ? "edge" : "edges"} ${end} any one vertex`;
    return most > (end === "from" ? heads : 1) && most <= MOST_BOUNDED_DEGREE
      ? [rule(text, (instance) => greatestDegree(instance, end) <= most)]
      : [];
  });
}
