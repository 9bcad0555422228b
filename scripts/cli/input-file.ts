/** Reads the input that a command is given. */
import { isatty } from "node:tty";
import { InputError } from "../../checkers/fault.ts";
import { parseInput } from "../../checkers/storm/parse.ts";
import type { Case } from "../../solver/problem.ts";
import { displayName, readUserFile, STANDARD_INPUT } from "../../stress/files/read.ts";
import { printNote } from "../views/terminal/print.ts";

export function readInput(path: string): Uint8Array {
  if (path === STANDARD_INPUT && isatty(0)) printNote("Reading standard input; end it with Ctrl-D.");
  return readUserFile(path);
}

/** It may be far past Storm's limits. */
export function readStormInput(path: string): Case[] {
  try {
    return parseInput(readInput(path));
  } catch (error) {
    throw error instanceof InputError ? new Error(`${displayName(path)}: ${error.message}`) : error;
  }
}
