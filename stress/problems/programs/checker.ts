/** Judges an output with a built-in comparison or a checker program. */
import type { OutputCheck } from "../../../checkers/check.ts";
import { type Comparison, compare, firstDifference, TOKENS } from "../../../checkers/compare/compare.ts";
import { quoteBytes } from "../../../checkers/encoding.ts";
import { excerpt } from "../../excerpt.ts";
import type { Checker, JuryProgram } from "../../packs/package.ts";
import type { Test } from "../../problem.ts";
import type { Run } from "../../run/runner.ts";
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

const REJECTION = /^(?:WA\b|wrong(?: answer\b|(?=\s*$))|incorrect\b)/i;
const NOTHING = new Uint8Array();

export function isProgram(checker: Checker): checker is JuryProgram {
  return "path" in checker;
}

/** A package may check each test with other arguments, but the program is built once. */
export class Checkers {
  readonly #programs = new Map<string, RoleProgram>();
  readonly #workspace: Workspace;
  /** The paths of those that have been given an empty output. */
  readonly #probed = new Set<string>();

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
    const run = await this.#run(checker, test, output, signal);
    const check = conventionOf(checker).verdict(run, checker);
    if (check === undefined) {
      const what = run.verdict === "TLE" ? "times out" : "fails";
      const how = run.verdict
        ? await program.complaint(run)
        : `exit code 0 is no verdict for ${checker.convention}`;
      const on = output.length > 0 ? `the output ${quoteBytes(output)}` : "an empty output";
      return { status: "fail", message: `${program.title} ${what}: ${how}, on ${on}` };
    }
    if (check.status === "ok") return (await this.#doubt(checker, test, run, signal)) ?? check;
    if (await this.#equalsJury(checker, test, check, signal)) return { ...check, status: "ok" };
    if (check.status !== "fail") {
      const difference = firstDifference(output, test.answer, TOKENS);
      return { ...check, message: check.message || `${program.title} rejects the output`, difference };
    }
    const meaning = "the output is better than the expected answer, or that answer or the checker is wrong";
    return { status: "fail", message: `${program.title} says FAIL ("${check.message}"): ${meaning}` };
  }

  #run(checker: JuryProgram, test: Test, output: Uint8Array, signal: AbortSignal | undefined): Promise<Run> {
    const program = this.programOf(checker);
    const { stdin = NOTHING, args, ...call } = conventionOf(checker).call(test, output);
    const limits = program.limitsFor(test.input.length + output.length);
    return program.run(stdin, { ...call, args: [...args, ...checker.args], signal }, limits);
  }

  /** Some checkers give points for every output, the best too, and nothing else says how many are full marks. */
  async #equalsJury(
    checker: JuryProgram,
    test: Test,
    { score = 0 }: OutputCheck,
    signal: AbortSignal | undefined,
  ): Promise<boolean> {
    if (score <= 0) return false;
    const jury = conventionOf(checker).verdict(await this.#run(checker, test, test.answer, signal), checker);
    return score >= (jury?.score ?? Infinity);
  }

  /** A checker from the user's own loop may follow no convention, and would then accept every output. */
  async #doubt(
    checker: JuryProgram,
    test: Test,
    accepting: Run,
    signal: AbortSignal | undefined,
  ): Promise<OutputCheck | undefined> {
    if (this.#workspace.root !== undefined || checker.convention !== "testlib") return undefined;
    const { title } = this.programOf(checker);
    const said = REJECTION.exec(excerpt(accepting.stdout, 100) || excerpt(accepting.stderr, 100))?.[0];
    if (said !== undefined)
      return {
        status: "fail",
        message: `${title} says "${said}", but exits with 0; make it exit with 1 to reject`,
      };
    if (this.#probed.has(checker.path) || !firstDifference(NOTHING, test.answer, TOKENS)) return undefined;
    this.#probed.add(checker.path);
    if ((await this.#run(checker, test, NOTHING, signal)).exitCode === 0) {
      this.#workspace.onWarning?.(
        `${title} accepts even an empty output; it gets the files INPUT OUTPUT ANSWER, in that order, and must exit with 1 to reject`,
      );
    }
    return undefined;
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
