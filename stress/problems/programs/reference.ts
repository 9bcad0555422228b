/** Answers inputs with a program that nothing has proven, so each of its faults is reported as its own. */
import type { OutputCheck } from "../../../checkers/check.ts";
import { HarnessError, ReferenceTooSlow } from "../../../checkers/harness-error.ts";
import type { Test } from "../../problem.ts";
import type { Run } from "../../run/runner.ts";
import type { RunOptions } from "../../settings.ts";
import type { Interactor } from "./interactor.ts";
import type { RoleProgram } from "./role.ts";

/** On a candidate of the shrinker, which is no larger than an input that it has answered, it gets only this long. */
const HURRIED = { leastMs: 500, times: 5 } as const;
const NOTHING = new Uint8Array();

export interface AnswerSettings {
  readonly signal?: AbortSignal;
  readonly hurried?: boolean;
  /** In place of its generous limit. */
  readonly timeMs?: number;
}

export class Reference {
  readonly program: RoleProgram;
  readonly #interactor: Interactor | undefined;
  readonly #check: ((test: Test, signal?: AbortSignal) => Promise<OutputCheck>) | undefined;
  readonly #onWarning: RunOptions["onWarning"];
  #slowestMs = 0;
  #hasAnswered = false;

  /** `check` asks a checker program about a test's own answer. */
  constructor(
    program: RoleProgram,
    interactor: Interactor | undefined,
    check: ((test: Test, signal?: AbortSignal) => Promise<OutputCheck>) | undefined,
    onWarning: RunOptions["onWarning"],
  ) {
    this.program = program;
    this.#interactor = interactor;
    this.#check = check;
    this.#onWarning = onWarning;
  }

  async answer(input: Uint8Array, settings: AnswerSettings = {}): Promise<Uint8Array> {
    const answer = await this.#run(input, settings);
    const check = await this.#check?.({ input, answer }, settings.signal);
    if (check === undefined || check.status === "ok") return answer;
    const what = check.status === "fail" ? "cannot judge" : "rejects";
    throw new HarnessError(
      `the checker ${what} the own output of ${this.program.title}: ${check.message}`,
      input,
    );
  }

  async #run(input: Uint8Array, { signal, hurried, timeMs }: AnswerSettings): Promise<Uint8Array> {
    const { program } = this;
    const usual = { ...program.limitsFor(0), ...(timeMs && { timeMs }) };
    const hurriedMs = Math.max(HURRIED.leastMs, HURRIED.times * this.#slowestMs);
    const limits = hurried ? { ...usual, timeMs: Math.min(usual.timeMs, hurriedMs) } : usual;
    const interacted = await this.#interactor?.interact(
      await program.build(),
      { input, answer: NOTHING },
      limits,
      {
        signal,
        args: program.command.args,
      },
    );
    const run = interacted?.run ?? (await program.run(input, { signal }, limits));
    if (run.verdict !== undefined) {
      const cure =
        interacted?.hint?.replace(/^./, (first) => first.toLowerCase()).replace(/\.$/, "") ??
        (run.verdict === "TLE" && "give it smaller inputs, or a higher --time-limit");
      const failure = await program.failure(run, input, cure ? `; ${cure}` : "");
      throw run.verdict === "TLE" ? new ReferenceTooSlow(failure.message, input) : failure;
    }
    const check = interacted?.check;
    if (check && check.status !== "ok") {
      const blamed = check.status === "fail" ? "" : `the interactor rejects ${program.title}: `;
      throw new HarnessError(blamed + check.message, input);
    }
    if (interacted === undefined) await this.#doubt(run, input);
    this.#slowestMs = Math.max(this.#slowestMs, run.cpuMs ?? run.wallMs);
    return interacted?.output ?? run.stdout;
  }

  /** What is known to give a solution WA, such as writing to a file, would here put the blame on the solution. */
  async #doubt(run: Run, input: Uint8Array): Promise<void> {
    const isFirst = !this.#hasAnswered;
    this.#hasAnswered = true;
    if (!isFirst && run.stdout.length > 0) return;
    const { title } = this.program;
    const hint = (await this.program.build()).hint(run, "WA");
    if (hint === undefined) return;
    if (run.stdout.length === 0) throw new HarnessError(`${title} prints nothing: ${hint}`, input);
    if (isFirst) this.#onWarning?.(`${title} may answer wrongly: ${hint}`);
  }
}
