/** Judges an output with a built-in comparison or a checker program. */
import type { OutputCheck } from "../../../checkers/check.ts";
import { type Comparison, compare, firstDifference, TOKENS } from "../../../checkers/compare/compare.ts";
import type { Checker, JuryProgram } from "../../packs/package.ts";
import type { Test } from "../../problem.ts";
import { conventionOf } from "./conventions.ts";
import { RoleProgram, type Workspace } from "./role.ts";

/** What a user who named no checker may have meant. */
const LOOSER: readonly (readonly [Comparison, string])[] = [
  [
    { ...TOKENS, ignoreCase: true },
    "only the letter case differs; if that is allowed, use the checker nocase",
  ],
  [
    { ...TOKENS, absolute: 1e-6, relative: 1e-6 },
    "if so small an error is allowed, use the checker float:1e-6",
  ],
];

export function isProgram(checker: Checker): checker is JuryProgram {
  return "path" in checker;
}

/** A package may check each test with other arguments, but the program is built once. */
export class Checkers {
  readonly #programs = new Map<string, RoleProgram>();
  readonly #workspace: Workspace;

  constructor(workspace: Workspace) {
    this.#workspace = workspace;
  }

  programOf(checker: JuryProgram): RoleProgram {
    const program = this.#programs.get(checker.path) ?? new RoleProgram("checker", checker, this.#workspace);
    this.#programs.set(checker.path, program);
    return program;
  }

  async check(checker: Checker, test: Test, output: Uint8Array, signal?: AbortSignal): Promise<OutputCheck> {
    if (!isProgram(checker)) return this.#compare(checker, test.answer, output);
    const program = this.programOf(checker);
    const convention = conventionOf(checker);
    const { stdin = new Uint8Array(), args, ...call } = convention.call(test, output);
    const limits = program.limitsFor(test.input.length + output.length);
    const run = await program.run(stdin, { ...call, args: [...args, ...checker.args], signal }, limits);
    const check = convention.verdict(run, checker);
    if (check === undefined) {
      const what = run.verdict === "TLE" ? "times out" : "fails";
      const how = run.verdict
        ? await program.complaint(run)
        : `exit code 0 is no verdict for ${checker.convention}`;
      return { status: "fail", message: `${program.title} ${what}: ${how}` };
    }
    if (check.status === "ok") return check;
    if (check.status !== "fail") {
      const difference = firstDifference(output, test.answer, TOKENS);
      return { ...check, message: check.message || `${program.title} rejects the output`, difference };
    }
    const meaning = "the output is better than the expected answer, or that answer or the checker is wrong";
    return { status: "fail", message: `${program.title} says FAIL ("${check.message}"): ${meaning}` };
  }

  #compare(comparison: Comparison, answer: Uint8Array, output: Uint8Array): OutputCheck {
    const check = compare(output, answer, comparison);
    if (check.status === "ok" || comparison !== TOKENS || this.#workspace.root !== undefined) return check;
    const hasFraction = answer.includes(46) || output.includes(46);
    const looser = LOOSER.find(
      ([other]) => (other.ignoreCase || hasFraction) && !firstDifference(output, answer, other),
    );
    return looser ? { ...check, message: `${check.message}; ${looser[1]}` } : check;
  }
}
