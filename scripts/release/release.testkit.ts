/** What release 1.0.0 (commit 707ff67) wrote and printed. These fixtures never change; a release adds a folder. */
import { readFileSync } from "node:fs";
import { expect } from "vitest";
import { shippedPath } from "../../stress/files/shipped.ts";
import { workspace } from "../cli/cli.testkit.ts";

export const fixture = (...names) => shippedPath("scripts", "release", "fixtures", ...names);
export const recorded = (name) => JSON.parse(readFileSync(fixture("1.0.0", name), "utf8"));
export const ZERO_C = readFileSync(fixture("zero.c"));

const typeOf = (value) => (value === null ? "null" : Array.isArray(value) ? "list" : typeof value);

/** Where these values, all from one place in the JSON, lack a recorded key or have a new type. New keys are no break. */
function breaks(values, shape, path) {
  const allowed = typeof shape === "string" ? shape.split("|") : [typeOf(shape)];
  if (values.length === 0) return [`${path} is missing`];
  const odd = values.find((value) => !allowed.includes(typeOf(value)));
  if (odd !== undefined) return [`${path} is ${typeOf(odd)}`];
  if (typeof shape === "string") return [];
  if (Array.isArray(shape)) return shape.flatMap((item) => breaks(values.flat(), item, `${path}[]`));
  return Object.entries(shape).flatMap(([key, inner]) => {
    const found = values.filter((value) => key in value).map((value) => value[key]);
    return breaks(found, inner, `${path}.${key}`);
  });
}

export async function expectAsReleased({ line, exitCode, json }) {
  const { storm } = workspace({
    ...recorded("commands.json").files,
    "zero.c": ZERO_C,
    "plain.zip": readFileSync(fixture("1.0.0", "packs", "plain.zip")),
  });
  const run = await storm(...line.split(" "), "--json");
  expect(breaks([JSON.parse(run.stdout)], json, "json")).toEqual([]);
  expect(run.exitCode).toBe(exitCode);
}

/** These build the known submissions or the whole pack. */
export const isSlow = ({ line }) => /^(audit|pack --format)/.test(line);
