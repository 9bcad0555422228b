/** One of a problem's own programs: built on first use, given generous limits, and blamed by name when it fails. */
import { HarnessError } from "../../../checkers/harness-error.ts";
import { type Command, describeCommand } from "../../command.ts";
import { lastWords } from "../../excerpt.ts";
import { languageOf } from "../../run/languages.ts";
import type { BuildOptions, Limits, Program, Run, RunSettings } from "../../run/runner.ts";
import type { Builder } from "../../settings.ts";

export type Role = "generator" | "validator" | "solution" | "reference" | "checker" | "interactor" | "grader";

/** What all the programs of one problem share. */
export interface Workspace {
  readonly builder: Builder;
  /** The problem's. */
  readonly limits: Limits;
  /** The folder that a package's programs may not read beyond. */
  readonly root?: string;
  /** The user's choices for one language, which hold for every program in it. */
  readonly toolchain?: Pick<BuildOptions, "language" | "compiler" | "flags">;
  readonly onWarning?: (message: string) => void;
}

/** These programs are not being judged, and a reference is often slow on purpose. */
const GENEROUS = {
  timeMs: 10_000,
  /** What the Kattis format promises a validator. */
  juryInPackageMs: 60_000,
  timeFactor: 5,
  msEachMb: 5000,
  memoryMb: 2048,
  memoryFactor: 4,
  outputMb: 256,
};

export class RoleProgram {
  /** Such as "the generator gen.cpp". */
  readonly title: string;
  readonly command: Command;
  readonly #role: Role;
  readonly #workspace: Workspace;
  #built: Promise<Program> | undefined;

  constructor(role: Role, command: Command, workspace: Workspace) {
    this.title = `the ${role} ${role === "generator" ? command.path : describeCommand(command)}`;
    this.command = command;
    this.#role = role;
    this.#workspace = workspace;
  }

  build(): Promise<Program> {
    this.#built ??= this.#compile();
    return this.#built;
  }

  /** For a run that has this many bytes to read or write. */
  limitsFor(bytes: number): Limits {
    const { timeMs, memoryMb } = this.#workspace.limits;
    const isJury =
      this.#workspace.root !== undefined && this.#role !== "solution" && this.#role !== "reference";
    return {
      timeMs:
        Math.max(isJury ? GENEROUS.juryInPackageMs : GENEROUS.timeMs, GENEROUS.timeFactor * timeMs) +
        Math.floor(bytes / 2 ** 20) * GENEROUS.msEachMb,
      memoryMb: Math.max(GENEROUS.memoryMb, GENEROUS.memoryFactor * memoryMb),
      outputMb: GENEROUS.outputMb,
    };
  }

  /** `settings.args` stand in place of the command's own. */
  async run(
    input: Uint8Array,
    settings: RunSettings = {},
    limits = this.limitsFor(input.length),
  ): Promise<Run> {
    return (await this.build()).run(input, limits, { args: this.command.args, ...settings });
  }

  /** How a run went wrong, in words that follow "fails: ". */
  async complaint(run: Run): Promise<string> {
    const words = run.verdict === "RE" ? lastWords(run.stderr) : "";
    const hint = run.verdict && (await this.build()).hint(run, run.verdict);
    return `${run.detail}${words && `, saying "${words}"`}${hint ? ` (${hint})` : ""}`;
  }

  async failure(run: Run, input: Uint8Array, cure = ""): Promise<HarnessError> {
    const what = run.verdict === "TLE" ? "times out" : run.verdict === "RE" ? "crashes" : "fails";
    return new HarnessError(`${this.title} ${what}: ${await this.complaint(run)}${cure}`, input);
  }

  async #compile(): Promise<Program> {
    const { builder, root, toolchain } = this.#workspace;
    const { path, language, includeFolders, isOwn } = this.command;
    const shared = toolchain?.language === (language ?? languageOf(path)?.name) ? toolchain : undefined;
    const seeded = this.#role === "generator";
    const build = await builder.build(path, {
      ...shared,
      language,
      includeFolders,
      root: isOwn ? undefined : root,
      lenient: !isOwn && root !== undefined,
      seeded,
      fast: true,
    });
    if (build.ok) return build.program;
    throw new Error(
      `${this.title} does not compile${build.hint ? ` (${build.hint})` : ""}:\n${build.messages}`,
    );
  }
}
