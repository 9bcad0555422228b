/** Finds out what this machine can do: builds the supervisor, and tries it with and without the sandbox. */
import { mkdtemp, readFile } from "node:fs/promises";
import { endianness } from "node:os";
import { join } from "node:path";
import { shippedPath } from "../../files/shipped.ts";
import { keyOf, loadBuild, storeBuild } from "../build/store.ts";
import { findOnPath } from "../build/toolchain.ts";
import { readTree, writeTree } from "../build/tree.ts";
import { boundsOf, MAX_TASKS } from "../limits.ts";
import { runTool } from "../tool.ts";
import { supervisedExecutor } from "./executor.ts";
import type { Supervision } from "./process.ts";
import { settingsInside } from "./sandbox.ts";

const SOURCES = [
  "main.c",
  "channel.c",
  "run.c",
  "scratch.c",
  "interaction.c",
  "dialogue.c",
  "descriptors.c",
  "warm.c",
].concat(process.platform === "darwin" ? ["macos.c"] : ["linux.c", "confine.c"]);
const FLAGS = ["-std=gnu11", "-O1"];
const BUILD_TIMEOUT_MS = 120_000;

export const SUPERVISOR_SOURCES: readonly string[] = SOURCES.map(sourcePath);

function sourcePath(name: string): string {
  return shippedPath("stress", "run", "supervisor", name);
}

/** Returns the path of the binary, in `scratch`. Throws the reason where there can be none. */
export async function buildSupervisor(scratch: string, signal: AbortSignal | undefined): Promise<string> {
  if (process.env.STORM_SUPERVISOR === "off") throw new Error("STORM_SUPERVISOR is off");
  if (endianness() !== "LE") throw new Error("it does not support big-endian machines");
  const texts = await Promise.all(
    [sourcePath("supervisor.h"), ...SUPERVISOR_SOURCES].map((path) => readFile(path)),
  );
  const key = keyOf([process.platform, process.arch, FLAGS], texts);
  const folder = await mkdtemp(join(scratch, "supervisor-"));
  const binary = join(folder, "supervisor");
  const cached = await loadBuild(key);
  if (cached) {
    await writeTree(folder, cached);
  } else {
    await compile(binary, scratch, signal);
    await storeBuild(key, await readTree(folder));
  }
  return binary;
}

async function compile(binary: string, scratch: string, signal: AbortSignal | undefined): Promise<void> {
  // As one translation unit, it builds in half the time, which a first command has to wait for.
  const [main, ...others] = SUPERVISOR_SOURCES;
  const oneUnit = [...others.flatMap((path) => ["-include", path]), main];
  let reason = "there is no C compiler; install gcc or clang";
  for (const name of [process.env.STORM_C_COMPILER, "cc", "gcc", "clang"]) {
    const compiler = name && findOnPath(name);
    if (!compiler) continue;
    // Static, it is smaller, and its size is the least that any program can be measured at.
    for (const linking of [["-static"], []]) {
      const options = { signal, timeoutMs: BUILD_TIMEOUT_MS, variables: { TMPDIR: scratch } };
      const { failure, stderr } = await runTool(
        compiler,
        [...FLAGS, ...linking, ...oneUnit, "-o", binary],
        options,
      );
      if (failure === undefined) return;
      const complaint = /.*(No space left|quota exceeded).*/i.exec(stderr) ?? /.*error.*/.exec(stderr);
      reason = `${name} cannot build it: ${complaint?.[0] ?? failure}`;
    }
  }
  throw new Error(reason);
}

/** Throws the reason unless a trivial program runs. */
export async function tryOut(supervision: Supervision): Promise<void> {
  const folder = await mkdtemp(join(supervision.scratch, "trial-"));
  const executor = supervisedExecutor(supervision, {
    folder,
    shown: [],
    environment: {},
    maxTasks: MAX_TASKS,
  });
  const bounds = boundsOf({ timeMs: 10_000, memoryMb: 256 });
  try {
    const facts = await executor.execute(
      { command: ["/bin/sh", "-c", "exit 7"], input: new Uint8Array(), bounds },
      0,
    );
    if (facts?.exitCode !== 7) throw new Error("a trial program did not run");
  } finally {
    await executor.stop();
  }
}

/** The same supervision, in a sandbox that has been seen to work. Throws the cause and the cure otherwise. */
export async function addSandbox(supervision: Supervision): Promise<Supervision> {
  if (process.platform !== "linux") throw new Error("it needs Linux");
  const bwrap = findOnPath("bwrap");
  if (bwrap === undefined) throw new Error("bwrap is not installed; install the package bubblewrap");
  const settings = await mkdtemp(join(supervision.scratch, "etc-"));
  const reasons: string[] = [];
  // The root of a container may have no other user to become.
  for (const leavesRoot of process.getuid?.() === 0 ? [true, false] : [false]) {
    for (const hasSize of [true, false]) {
      const sandbox = { bwrap, leavesRoot, hasSize, settings };
      await writeTree(settings, settingsInside(sandbox));
      try {
        await tryOut({ ...supervision, sandbox });
        return { ...supervision, sandbox };
      } catch (error) {
        reasons.push((error as Error).message);
      }
    }
  }
  const reason = reasons.findLast((text) => !text.includes("--size")) ?? reasons[0];
  throw new Error(`${reason}; it needs bubblewrap 0.5 or newer, and permission to make user namespaces`);
}
