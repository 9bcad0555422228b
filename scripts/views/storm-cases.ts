/** The cases of a failure's smallest input, for the views that explain Storm's answers. */
import { parseInput } from "../../checkers/storm/parse.ts";
import type { Case } from "../../solver/problem.ts";
import type { Failure } from "../../stress/failures/record.ts";
import { readUserFile } from "../../stress/files/read.ts";

/** All of it, or only its start if it is large and could not be saved. */
export function minimalInput({ input, minimal, bytes }: Failure): Uint8Array {
  const start = Buffer.from(input);
  try {
    const saved = start.length === bytes.minimal ? start : readUserFile(minimal);
    return saved.length === bytes.minimal ? saved : start;
  } catch {
    return start;
  }
}

/** None for any other problem, or when only the start of the input is at hand. */
export function stormCases(failure: Failure): Case[] {
  if (typeof failure.expected === "string") return [];
  const input = minimalInput(failure);
  return input.length === failure.bytes.minimal ? parseInput(input) : [];
}
