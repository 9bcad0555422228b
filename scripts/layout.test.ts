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

/** The parts of stress/, each of which may import those before it. "" is the files that lie loose in it. */
const PARTS = [
  "files",
  "run",
  "",
  "packs",
  "shrink",
  "failures",
  "loop",
  "slowest",
  "judge",
  "audit",
  "against",
  "problems",
];
const partOf = (path) => PARTS.indexOf(/^stress\/([^/]+)\//.exec(path)?.[1] ?? "");

test("so do imports between the parts of stress/", () => {
  const inStress = sources.filter(({ path }) => path.startsWith("stress/"));
  expect(inStress.filter(({ path }) => partOf(path) < 0).map(({ path }) => path)).toEqual([]);
  const upward = inStress.flatMap(({ path, imports }) =>
    imports
      .filter((target) => target.startsWith("stress/") && partOf(target) > partOf(path))
      .map((target) => `${path}: ${target}`),
  );
  // The seam names the type of what a problem brings for its packs, and loads none of their code.
  expect(upward).toEqual(["stress/problem.ts: stress/packs/source.ts"]);
  expect(sources.find(({ path }) => path === "stress/problem.ts").text).not.toMatch(/^import (?!type )/m);
});

test("Storm is known only in solver/, in the folders named for it, and in scripts/", () => {
  const isStorms = (path) => /^solver\/|\/storm\//.test(path);
  expect(sources.filter(({ path }) => isStorms(path)).length).toBeGreaterThan(40);
  expect(
    offenders(
      ({ path, imports }) => !isStorms(path) && !path.startsWith("scripts/") && imports.some(isStorms),
    ),
  ).toEqual([]);
});

test("only entry points lie loose in scripts/", () => {
  expect(offenders(({ path }) => dirname(path) === "scripts").sort()).toEqual(
    ["library", "storm", "stress"].map((name) => `scripts/${name}.ts`),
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
