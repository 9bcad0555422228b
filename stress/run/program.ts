/** A built program: its files in a folder of their own, and its runs with their verdicts. */
import { mkdtemp, rm } from "node:fs/promises";
import { join } from "node:path";
import type { Artifact, BuildContext } from "./build/context.ts";
import { type Tree, writeTree } from "./build/tree.ts";
import type { Message, Side } from "./dialogue.ts";
import type { Box, Facts, Request } from "./execution.ts";
import { requireRelative, roomMb, withFolders } from "./files.ts";
import { boundsOf, type Limits, MAX_TASKS, OUTPUT_MB, type RunStatus, statusOf } from "./limits.ts";
import { PROGRAM_INSIDE } from "./supervisor/sandbox.ts";
import { isCloseCall, SERVER, serverFor } from "./warm/python.ts";

export interface RunSettings {
  readonly args?: readonly string[];
  /** Reaches the program as STORM_SEED. */
  readonly seed?: number | bigint | string;
  /** Put in the working folder first. A name that ends in "/" is an empty folder. */
  readonly files?: Tree;
  /** Names of files to read back from the working folder. */
  readonly collect?: readonly string[];
  /** Start the program in the ordinary way, even if it was built as `fast`. */
  readonly cold?: boolean;
  /** Drops the run, which rejects with the signal's reason, and stops it if it has begun. */
  readonly signal?: AbortSignal;
}

export interface Run extends RunStatus {
  /** Null if it was stopped, or died of a signal. */
  readonly exitCode: number | null;
  /** Null where there is no supervisor to measure it. */
  readonly cpuMs: number | null;
  readonly memoryKb: number | null;
  readonly wallMs: number;
  /** Whole, except after OLE. Empty in an interaction. */
  readonly stdout: Uint8Array;
  /** At least the first and the last 32 KB. */
  readonly stderr: Uint8Array;
  /** Those names of `collect` that were regular files, each cut at the output limit. */
  readonly files: Tree;
  /** Forked from a resident interpreter, so its time and memory leave out the start-up. */
  readonly warm: boolean;
}

/** All but `signal` and `solutionArgs` are the interactor's. */
export interface InteractOptions extends Omit<RunSettings, "cold"> {
  readonly limits: Limits;
  /** The exit code with which the interactor accepts. Default 0. */
  readonly acceptCode?: number;
  readonly solutionArgs?: readonly string[];
}

export interface Interaction {
  /** If the interactor ended first and did not accept, the solution was stopped, with no verdict for that. */
  readonly solution: Run;
  readonly interactor: Run;
  /**
   * "solution": it had ended while the interactor waited for more, so a rejection may be only the consequence.
   * "interactor": it came to its result without learning that the solution had ended.
   */
  readonly first: Side;
  /** Each side waited for the other. The solution then has TLE, and is first. */
  readonly deadlock: boolean;
  /** In order. Of a long one, the start and the end. */
  readonly dialogue: readonly Message[];
}

export interface Program {
  /** The user's files that the build used, by absolute path. */
  readonly sources: readonly string[];
  /** A well-known cause of this verdict on this run, and its cure. */
  hint(run: Run, verdict: string): string | undefined;
  /** Rejects on a fault of the harness, which is never a verdict. No bytes given may change until it settles. */
  run(input: Uint8Array, limits: Limits, options?: RunSettings): Promise<Run>;
  /** Runs this program as the solution, each side's output being the other's input. Takes one job. */
  interact(interactor: Program, limits: Limits, options: InteractOptions): Promise<Interaction>;
  /** Rejects its outstanding runs, ends their processes, and removes the program's files. */
  close(): Promise<void>;
}

const NOTHING = new Uint8Array();

/** With `fast`, runs are warm where they can be. */
export async function install(
  context: BuildContext,
  artifact: Artifact,
  path: string,
  fast: boolean,
): Promise<Installed> {
  const folder = await mkdtemp(join(context.scratch, "program-"));
  const server = fast ? await serverFor(artifact) : undefined;
  await writeTree(folder, server ? new Map(artifact.files).set(SERVER, server) : artifact.files);
  return new Installed(context, artifact, path, folder, server !== undefined);
}

class Installed implements Program {
  readonly sources: readonly string[];
  readonly #context: BuildContext;
  readonly #artifact: Artifact;
  readonly #path: string;
  /** Where the program sees its files. */
  readonly #inside: string;
  readonly #server: string | undefined;
  readonly #box: Box;
  /** The queue knows a box by its identity, so each variant is made once. */
  readonly #boxesBySize = new Map<number, Box>();
  readonly #boxesByInteractor = new WeakMap<Box, Box>();
  #memoryLimitMb = 0;

  constructor(context: BuildContext, artifact: Artifact, path: string, folder: string, hasServer: boolean) {
    this.sources = artifact.sources;
    this.#context = context;
    this.#artifact = artifact;
    this.#path = path;
    this.#inside = context.sandboxed ? PROGRAM_INSIDE : folder;
    this.#server = hasServer ? join(this.#inside, SERVER) : undefined;
    const environment = artifact.environment(this.#inside);
    this.#box = { folder, shown: artifact.shown, environment, maxTasks: MAX_TASKS };
  }

  hint(run: Run, verdict: string): string | undefined {
    return this.#artifact.hint({ ...run, verdict, memoryLimitMb: this.#memoryLimitMb });
  }

  async run(input: Uint8Array, limits: Limits, options: RunSettings = {}): Promise<Run> {
    const { box, request } = this.prepare(input, limits, options);
    const script = options.cold ? undefined : this.#server;
    const words = request.command.length - (options.args?.length ?? 0);
    const preferred = script === undefined ? request : { ...request, server: { words, script } };
    const { queue } = this.#context;
    let facts = await queue.submit(box, preferred, options.signal);
    if (isCloseCall(facts, request.bounds)) facts = await queue.submit(box, request, options.signal);
    return this.#runOf(facts, request);
  }

  async interact(interactor: Program, limits: Limits, options: InteractOptions): Promise<Interaction> {
    if (!(interactor instanceof Installed) || interactor.#context !== this.#context)
      throw new TypeError("the interactor must be built by the same runner");
    const own = this.prepare(NOTHING, limits, { args: options.solutionArgs });
    const other = interactor.prepare(NOTHING, options.limits, options);
    const box = this.#boxesByInteractor.get(other.box) ?? { ...this.#box, interactor: other.box };
    this.#boxesByInteractor.set(other.box, box);
    const stopRule = {
      acceptCode: options.acceptCode ?? 0,
      solutionOutputBytes: own.request.bounds.outputBytes,
    };
    const request = { ...own.request, interactor: { ...other.request, stopRule } };
    const facts = await this.#context.queue.submit(box, request, options.signal);
    if (facts.interaction === undefined) throw new Error("the interactor did not run");
    return {
      solution: this.#runOf(facts, own.request),
      interactor: interactor.#runOf(facts.interaction.interactor, other.request),
      first: facts.interaction.first,
      deadlock: facts.stoppedFor === "deadlock",
      dialogue: facts.interaction.dialogue,
    };
  }

  async close(): Promise<void> {
    await this.#context.queue.release(this.#box);
    await rm(this.#box.folder, { recursive: true, force: true });
  }

  /** Where and how a run executes. */
  prepare(input: Uint8Array, limits: Limits, options: RunSettings): { box: Box; request: Request } {
    const { allowance } = this.#artifact;
    const { args = [], seed, collect } = options;
    const { timeMs, memoryMb, outputMb = OUTPUT_MB } = limits;
    this.#memoryLimitMb = memoryMb;
    const bounds = boundsOf({ timeMs: timeMs * allowance, memoryMb: memoryMb * allowance, outputMb });
    const command = [...this.#artifact.command(this.#inside, Math.ceil(bounds.memoryKb / 1024)), ...args];
    if (args.some((word) => word.includes("\0"))) throw new RangeError("an argument cannot hold a zero byte");
    collect?.forEach(requireRelative);
    const files = options.files && withFolders(options.files);
    const variables = seed === undefined ? undefined : { STORM_SEED: `${seed}` };
    const scratchMb = Math.max(Math.ceil(outputMb), OUTPUT_MB) + (files ? roomMb(files) : 0);
    return { box: this.#boxWith(scratchMb), request: { command, input, bounds, variables, files, collect } };
  }

  #boxWith(scratchMb: number): Box {
    const box = this.#boxesBySize.get(scratchMb) ?? { ...this.#box, scratchMb };
    this.#boxesBySize.set(scratchMb, box);
    return box;
  }

  #runOf(facts: Facts, { bounds }: Request): Run {
    const { verdict, detail } = statusOf(facts, bounds, this.#artifact.outOfMemory);
    const { cpuMs, memoryKb, wallMs, stdout, stderr, files } = facts;
    const exitCode = facts.signal === undefined && facts.stoppedFor === undefined ? facts.exitCode : null;
    const warm = facts.skipped !== undefined;
    const run = { verdict, detail, exitCode, cpuMs, memoryKb, wallMs, stdout, stderr, files, warm };
    const { sandboxed } = this.#context;
    const obstacle = obstacleOf(facts, this.#artifact, sandboxed);
    if (obstacle === undefined) return run;
    const cure = sandboxed ? "pass its source instead, or turn the sandbox off" : "install what it needs";
    throw new Error(`${this.#path} cannot run here (${obstacle}): ${this.hint(run, "RE") ?? cure}`);
  }
}

/** A failure that looks like a crash but comes from the program's surroundings. */
function obstacleOf(facts: Facts, artifact: Artifact, sandboxed: boolean): string | undefined {
  if (sandboxed && facts.signal === "SIGSYS") return "the sandbox does not admit 32-bit programs";
  if ((facts.exitCode !== 126 && facts.exitCode !== 127) || facts.stdout.length > 0) return undefined;
  const start = new TextDecoder().decode(facts.stderr.subarray(0, 500));
  return artifact.neverStarted.exec(start)?.[0].replace(/\p{Cc}/gu, "?");
}
