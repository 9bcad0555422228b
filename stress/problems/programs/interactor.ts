/** Runs a solution against an interactor, and blames the side that failed first. */
import { excerpt } from "../../excerpt.ts";
import type { JuryProgram } from "../../packs/package.ts";
import type { CheckedRun, Test } from "../../problem.ts";
import type { Interaction, Limits, Program, RunSettings } from "../../run/runner.ts";
import type { Turn } from "../../verdict.ts";
import { type Convention, conventionOf, OUTPUT_FILE } from "./conventions.ts";
import { RoleProgram, type Workspace } from "./role.ts";

const DEADLOCK_HINT =
  "Flush after each line that you print (std::endl, fflush(stdout), print(..., flush=True)), " +
  "and read only what the interactor sends.";

export interface Interacted extends CheckedRun {
  /** What a testlib interactor wrote for the checker. */
  readonly output: Uint8Array;
}

function turnOf({ from, bytes, omittedBytes }: Interaction["dialogue"][number]): Turn {
  return { from, text: excerpt(bytes, bytes.length), ...(omittedBytes ? { omittedBytes } : {}) };
}

export class Interactor {
  readonly program: RoleProgram;
  readonly #convention: Convention;
  readonly #jury: JuryProgram;

  constructor(command: JuryProgram, workspace: Workspace) {
    this.program = new RoleProgram("interactor", command, workspace);
    this.#convention = conventionOf(command);
    this.#jury = command;
  }

  /** `ownArgs` stand in place of the interactor's own. */
  async interact(
    solution: Program,
    test: Test,
    limits: Limits,
    { signal, args: solutionArgs }: RunSettings,
    ownArgs: readonly string[] = this.program.command.args,
  ): Promise<Interacted> {
    const { call, acceptCode } = this.#convention;
    const { args, files, collect } = call(test, undefined);
    const interaction = await solution.interact(await this.program.build(), limits, {
      limits: this.program.limitsFor(test.input.length),
      args: [...args, ...ownArgs],
      files,
      collect,
      acceptCode,
      solutionArgs,
      signal,
    });
    return {
      ...(await this.#blame(interaction)),
      output: interaction.interactor.files.get(OUTPUT_FILE) ?? new Uint8Array(),
      dialogue: interaction.dialogue.map(turnOf),
    };
  }

  async #blame({ solution: run, interactor, first, deadlock }: Interaction): Promise<CheckedRun> {
    if (deadlock) return { run, hint: DEADLOCK_HINT };
    if (run.verdict !== undefined && first === "solution") return { run };
    const check = this.#convention.verdict(interactor, this.#jury);
    if (check?.status === "ok") return run.verdict ? { run } : { run, check };
    // Whatever befell the solution afterwards was only a consequence.
    const stopped = { ...run, verdict: undefined, detail: "" };
    if (check && check.status !== "fail")
      return { run: stopped, check: { ...check, message: check.message || "the interactor rejects it" } };
    if (first === "solution" && check === undefined && interactor.verdict === "RE") {
      const message = `it ended while the interactor waited for more; then that failed: ${await this.program.complaint(interactor)}`;
      return { run: stopped, check: { status: "wrong-answer", message } };
    }
    const how = check
      ? `says FAIL ("${check.message}")`
      : `fails: ${(await this.program.complaint(interactor)) || "exit code 0 is no verdict"}`;
    return { run: stopped, check: { status: "fail", message: `${this.program.title} ${how}` } };
  }
}

/**
 * Some testlib interactors only pass the solution's words on to their output file, for a comparison to judge. Any
 * other output, such as a count of queries, may differ between right solutions, and takes a checker program.
 */
export function copiesOutput(output: Uint8Array, { dialogue = [] }: CheckedRun): boolean {
  const wordsOf = (text: string): string => text.trim().replace(/\s+/g, " ");
  const sent = dialogue.flatMap(({ from, text }) => (from === "solution" ? text : [])).join("");
  const start = (text: string): string => wordsOf(text).slice(0, 200);
  return output.length > 0 && start(excerpt(output)) === start(sent);
}
