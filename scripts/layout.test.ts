import { readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, test } from "vitest";
import { shippedPath } from "../stress/files/shipped.ts";

/** Each may import those before it. */
const LAYERS = ["solver", "checkers", "generators", "stress", "scripts"];

const sources = LAYERS.flatMap((layer) =>
  readdirSync(shippedPath(layer), { recursive: true })
    .filter((name) => name.endsWith(".ts") && !/\.test(kit)?\.ts$/.test(name))
    .map((name) => {
      const path = join(layer, name);
      const text = readFileSync(shippedPath(path), "utf8");
      const named = [...text.matchAll(/(?:from |import\()"([^"]+)"/g)].map(([, target]) => target);
      return {
        path,
        text,
        imports: named.map((target) => (target.startsWith(".") ? join(dirname(path), target) : target)),
      };
    }),
);

const layerOf = (path) => LAYERS.indexOf(path.split("/")[0]);
const offenders = (breaks) => sources.filter(breaks).map(({ path }) => path);

test("imports point one way", () => {
  expect(
    sources.flatMap(({ imports }) => imports).filter((target) => layerOf(target) >= 0).length,
  ).toBeGreaterThan(100);
  expect(offenders(({ path, imports }) => imports.some((target) => layerOf(target) > layerOf(path)))).toEqual(
    [],
  );
});

test("the code that runs programs knows nothing of Storm", () => {
  const leaves = (target) => layerOf(target) >= 0 && !/^stress\/(run|files)\//.test(target);
  expect(offenders(({ path, imports }) => path.startsWith("stress/run/") && imports.some(leaves))).toEqual(
    [],
  );
});

test("the proof checker takes only types from the solvers, and brute force nothing from the other two", () => {
  const source = (name) => sources.find(({ path }) => path === name);
  expect(source("checkers/storm/proof.ts").text).not.toMatch(/^import (?!type )/m);
  expect(source("solver/brute.ts").imports).toEqual(["solver/problem.ts", "solver/refusal.ts"]);
  expect(
    offenders(
      ({ path, imports }) =>
        path.startsWith("solver/randomized") && imports.some((target) => target.includes("exact")),
    ),
  ).toEqual([]);
});

test("the inner layers do no I/O, only scripts/ prints, and all randomness is seeded", () => {
  expect(
    offenders(
      ({ path, imports }) =>
        layerOf(path) < 3 && imports.some((target) => /^node:(fs|child_process)|execa/.test(target)),
    ),
  ).toEqual([]);
  expect(
    offenders(
      ({ path, text }) => layerOf(path) < 4 && /process\.(stdout|stderr|exit)\b|process\.exitCode/.test(text),
    ),
  ).toEqual([]);
  expect(offenders(({ text }) => text.includes("Math.random"))).toEqual([]);
});
