/** A built program: its files in a folder of their own, and its runs with their verdicts. */
import { mkdtemp, rm } from "node:fs/promises";
import { join } from "node:path";
import type { Artifact, BuildContext } from "./build/context.ts";
import { writeTree } from "./build/tree.ts";
import type { Box, Facts, Request } from "./execution.ts";
import { boundsOf, type Limits, MAX_TASKS, type RunStatus, statusOf } from "./limits.ts";
import { PROGRAM_INSIDE } from "./supervisor/sandbox.ts";

export interface Run extends RunStatus {
  /** Null where there is no supervisor to measure it. */
  readonly cpuMs: number | null;
  readonly memoryKb: number | null;
  readonly wallMs: number;
  /** Whole, except after OLE. */
  readonly stdout: Uint8Array;
  /** At least the first and the last 32 KB. */
  readonly stderr: Uint8Array;
}

export interface Program {
  /** The user's files that the build used, by absolute path. */
  readonly sources: readonly string[];
  /** A well-known cause of this verdict on this run, and its cure. */
  hint(run: Run, verdict: string): string | undefined;
  /** Rejects on a fault of the harness, which is never a verdict. `input` must not change until it settles. */
  run(input: Uint8Array, limits: Limits, args?: readonly string[]): Promise<Run>;
  /** Rejects the runs that are outstanding, and ends their processes. New runs may follow. */
  cancel(): Promise<void>;
  /** Cancels, and removes the program's files. */
  close(): Promise<void>;
}

export interface Installed {
  readonly box: Box;
  request(input: Uint8Array, limits: Limits, args: readonly string[]): Request;
}

export async function install({ scratch, sandboxed }: BuildContext, artifact: Artifact): Promise<Installed> {
  const { files, shown, allowance } = artifact;
  const folder = await mkdtemp(join(scratch, "program-"));
  await writeTree(folder, files);
  const environment = artifact.environment(sandboxed ? PROGRAM_INSIDE : folder);
  return {
    box: { folder, shown, environment, maxTasks: MAX_TASKS },
    request(input, limits, args) {
      const bounds = boundsOf({ timeMs: limits.timeMs * allowance, memoryMb: limits.memoryMb * allowance });
      const command = artifact.command(
        sandboxed ? PROGRAM_INSIDE : folder,
        Math.ceil(bounds.memoryKb / 1024),
      );
      return { command: [...command, ...args], input, bounds };
    },
  };
}

export async function openProgram(context: BuildContext, artifact: Artifact, path: string): Promise<Program> {
  const { box: firstBox, request: requestOf } = await install(context, artifact);
  let box = firstBox;
  let memoryLimitMb = 0;
  return {
    sources: artifact.sources,
    hint: (run, verdict) => artifact.hint({ ...run, verdict, memoryLimitMb }),
    async run(input, limits, args = []) {
      memoryLimitMb = limits.memoryMb;
      const request = requestOf(input, limits, args);
      const facts = await context.queue.submit(box, request);
      const obstacle = obstacleOf(facts, artifact, context.sandboxed);
      if (obstacle !== undefined) {
        const cure = context.sandboxed
          ? "pass its source instead, or turn the sandbox off"
          : "install what it needs";
        throw new Error(`${path} cannot run here (${obstacle}): ${cure}`);
      }
      const { verdict, detail } = statusOf(facts, request.bounds, artifact.outOfMemory);
      const { cpuMs, memoryKb, wallMs, stdout, stderr } = facts;
      return { verdict, detail, cpuMs, memoryKb, wallMs, stdout, stderr };
    },
    cancel() {
      // The queue knows a box by its identity, and is done for good with one that it has released.
      const released = box;
      box = { ...box };
      return context.queue.release(released);
    },
    async close() {
      await context.queue.release(box);
      await rm(box.folder, { recursive: true, force: true });
    },
  };
}

/** A failure that looks like a crash but comes from the program's surroundings. */
function obstacleOf(facts: Facts, artifact: Artifact, sandboxed: boolean): string | undefined {
  if (sandboxed && facts.signal === "SIGSYS") return "the sandbox does not admit 32-bit programs";
  if ((facts.exitCode !== 126 && facts.exitCode !== 127) || facts.stdout.length > 0) return undefined;
  const start = new TextDecoder().decode(facts.stderr.subarray(0, 500));
  return artifact.neverStarted.exec(start)?.[0].replace(/\p{Cc}/gu, "?");
}
