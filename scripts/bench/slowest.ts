/** `stress --slowest` against the default pack's worst test, on the textbook solution with three usual searches. */
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { compile, ratio, show, sideBySide, storm, TEXTBOOK, timed, usageOf } from "./measure.ts";

type Rewrite = readonly [from: string | RegExp, to: string];

const SMALL_LABEL_FIRST = /if \(!pending\.empty\(\) && .*\n.*push_back\(arc\.to\);/;

/** Potentials start as distances that are too low, so no reduced cost is negative. */
const DIJKSTRA: readonly Rewrite[] = [
  ["#include <deque>", "#include <queue>"],
  [
    "deque<int> pending;",
    "typedef pair<long long, int> Entry;\npriority_queue<Entry, vector<Entry>, greater<Entry>> pending;\nvector<long long> potential;",
  ],
  ["pending.push_back(source);", "pending.push({0, source});"],
  [
    /int u = pending\.front\(\);[^;]*;[^;]*;/,
    "auto [key, u] = pending.top(); pending.pop(); if (key != dist[u] - potential[u] || u == sink) continue;",
  ],
  [/if \(arc\.to != sink[^}]*\}/, "pending.push({dist[arc.to] - potential[arc.to], arc.to});"],
  ["if (dist[sink] >= 0)", "for (int u = 0; u <= sink; u++) if (dist[u] < INF) potential[u] = dist[u];\n$&"],
  [
    "long long score = 0;",
    "potential.assign(n + 2, 0); potential[sink] = -200000000;\n" +
      "for (int u = 1; u <= n; u++) potential[u] = colour[u] ? -100000000 : -reading[u];\n$&",
  ],
];

const SEARCHES: Readonly<Record<string, readonly Rewrite[]>> = {
  queue: [[SMALL_LABEL_FIRST, "pending.push_back(arc.to);"]],
  stack: [[SMALL_LABEL_FIRST, "pending.push_front(arc.to);"]],
  dijkstra: DIJKSTRA,
};

/** A TLE would end the search before its time. */
const SEARCH_FLAGS = ["--slowest", "--time", "2m", "--time-limit", "60s", "--json"];

function rewritten(text: string, [from, to]: Rewrite): string {
  const result = text.replace(from, to);
  if (result === text) throw new Error(`${TEXTBOOK} no longer holds ${from}`);
  return result;
}

function cpuMsOf(program: string, input: string, folder: string): number {
  return usageOf(["sh", "-c", 'exec "$0" < "$1"', program, input], folder).cpuMs;
}

export function benchSlowest(folder: string): void {
  const pack = join(folder, "slowest-pack");
  timed(storm("pack", "--out", pack), folder);
  const tests = readdirSync(pack, { recursive: true, encoding: "utf8" }).filter((name) =>
    name.endsWith(".in"),
  );
  const solutions = Object.entries(SEARCHES).map(([name, rewrites]) => {
    const source = join(folder, `${name}.cpp`);
    writeFileSync(source, rewrites.reduce(rewritten, readFileSync(TEXTBOOK, "utf8")));
    const program = compile(source, folder, name);
    const times = tests.map((test) => cpuMsOf(program, join(pack, test), folder));
    return { name, source, program, worst: tests[times.indexOf(Math.max(...times))] };
  });
  for (const { name, source, program, worst } of solutions) {
    const search = timed(storm("stress", source, ...SEARCH_FLAGS), folder);
    const { slowest, iterations } = JSON.parse(search.stdout);
    const [packMs, foundMs] = sideBySide(
      3,
      () => cpuMsOf(program, join(pack, worst), folder),
      () => cpuMsOf(program, slowest[0].input, folder),
    );
    show([
      [`${name}: the pack's worst`, `${packMs.toFixed(0)} ms`, worst],
      [
        "the slowest found",
        `${foundMs.toFixed(0)} ms`,
        `${iterations} inputs in ${(search.ms / 1000).toFixed(0)} s`,
      ],
      ratio("ratio", foundMs / packMs, { least: 1 }),
    ]);
  }
}
