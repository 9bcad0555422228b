/** All that goes into every Storm pack besides its tests: the shipped statements and programs. */
import { LIMITS } from "../../../solver/problem.ts";
import { SUBTASKS } from "../../../solver/subtasks.ts";
import { shippedText } from "../../packs/adapt/templates.ts";
import { textFile } from "../../packs/formats/format.ts";
import type { PackOutline, PackProgram } from "../../packs/pack.ts";
import { latexStatement, markdownStatement, TITLE, validatorSource } from "./templates.ts";

const asset = (name: string): string => shippedText("stress", "problems", "storm", "assets", name);
const accepted = (name: string): string => shippedText("cases", "submissions", "AC-100", name);

function program(name: string, source: string): PackProgram {
  return { files: [textFile(name, source)], language: "cpp", args: [], shipped: true };
}

export function stormOutline(): PackOutline {
  const sample = { input: shippedText("cases", "sample.in"), answer: shippedText("cases", "sample.ans") };
  return {
    name: TITLE,
    builtIn: true,
    limits: { timeMs: LIMITS.timeMs, memoryMb: LIMITS.memoryMb },
    statements: [
      textFile("statement.md", markdownStatement(asset("statement.md.in"), sample)),
      textFile("statement.tex", latexStatement(asset("statement.tex.in"))),
    ],
    pictures: [],
    subtasks: SUBTASKS.map(({ id, points, needs }) => ({
      id,
      points,
      needs,
      validatorArgs: ["--group", String(id)],
    })),
    // Deterministic and far inside the time limit, since a judge may use it to answer hacks.
    solution: program("solution.cpp", accepted("subset-paths.cpp")),
    // The intended randomized solution, for a judge that derives its time limit from accepted ones.
    submissions: [{ ...program("textbook.cpp", accepted("textbook.cpp")), verdict: "AC" }],
    validators: [{ ...program("validator.cpp", validatorSource(asset("validator.cpp.in"))), accepts: [0] }],
    validatorArgs: [],
    checker: {
      ...program("checker.cpp", asset("checker.cpp")),
      convention: "testlib",
      comparesIntegers: true,
    },
  };
}
