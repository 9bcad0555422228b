/** Reading an input file and printing its answers: all that a plain `storm solve` needs to load. */
import { isatty } from "node:tty";
import { InputError } from "../../checkers/fault.ts";
import { formatAnswers } from "../../checkers/storm/output.ts";
import { parseInput } from "../../checkers/storm/parse.ts";
import { provenAnswers } from "../../checkers/storm/reference.ts";
import type { Case } from "../../solver/problem.ts";
import { displayName, readUserFile, STANDARD_INPUT } from "../../stress/files/read.ts";
import { printNote } from "../views/terminal/print.ts";
import { EXIT } from "./exit.ts";

export function readInputFile(path: string = STANDARD_INPUT): Case[] {
  if (path === STANDARD_INPUT && isatty(0)) printNote("Reading standard input; end it with Ctrl-D.");
  try {
    return parseInput(readUserFile(path));
  } catch (error) {
    throw error instanceof InputError ? new Error(`${displayName(path)}: ${error.message}`) : error;
  }
}

/** `storm solve` with no flags. */
export function printAnswers(path: string | undefined): number {
  process.stdout.write(formatAnswers(provenAnswers(readInputFile(path))));
  return EXIT.ok;
}
