/** One program, started straight from Node. */
import type { ChildProcess } from "node:child_process";
import {
  accessSync,
  closeSync,
  constants,
  fstatSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readlinkSync,
  statfsSync,
} from "node:fs";
import { rm } from "node:fs/promises";
import { join } from "node:path";
import { setImmediate, setTimeout } from "node:timers/promises";
import { execa } from "execa";
import {
  type Bounds,
  type Box,
  diskFull,
  environmentOf,
  type Facts,
  type Request,
  startFailure,
} from "../execution.ts";
import type { Scratch } from "../scratch.ts";
import { Clock } from "./clock.ts";
import { collectFiles, giveFiles, readStart, unnamedFile } from "./folder.ts";

const TICK_MS = 10;
const KEPT_BYTES = 32 * 1024;

/** The wall clock stands in for CPU time, and also counts the start of a process from Node. */
const START_ALLOWANCE_MS = 100;

/**
 * Node cannot set limits, so a shell does. This text is fixed: the command reaches it as arguments, never parsed.
 * A limit above the hard limit leaves the hard limit. File sizes count in blocks of 512 or 1024 bytes.
 */
const WITH_LIMITS = `
{ ulimit -c 0; ulimit -S -s "$1" || ulimit -S -s "$(ulimit -H -s)"; ulimit -f "$2"; [ -z "$3" ] || ulimit -d "$3"; } 2>/dev/null
shift 3; exec "$@"`;

export interface Process {
  readonly child: ChildProcess;
  readonly bounds: Bounds;
  readonly clock: Clock;
  running(): boolean;
  isLate(): boolean;
  overflowed(): boolean;
  /** Resolves when it is time for the next sample, or the program has ended. */
  tick(): Promise<void>;
  /** Ends all that it started. Later calls return what the first did. */
  finish(stoppedFor: Facts["stoppedFor"]): Promise<Facts>;
}

/** Starts the program for `use`, with files or pipes as its standard input and output, and tidies up afterwards. */
export async function withProcess<Result>(
  scratch: Scratch,
  box: Box,
  request: Request,
  streams: "files" | "pipes",
  use: (program: Process) => Promise<Result>,
): Promise<Result> {
  try {
    accessSync(request.command[0] ?? "", constants.X_OK);
  } catch (error) {
    throw startFailure(request.command[0], (error as NodeJS.ErrnoException).code ?? "");
  }
  const folder = mkdtempSync(join(scratch.folder, "run-"));
  const files: number[] = [];
  let program: Process | undefined;
  try {
    if (streams === "files") {
      files.push(unnamedFile(join(folder, "stream"), request.input, "r"));
      files.push(unnamedFile(join(folder, "stream"), new Uint8Array(), "r+"));
    }
    program = await start(scratch, box, request, folder, files);
    return await use(program);
  } finally {
    await program?.finish(undefined).catch(() => undefined);
    for (const file of files) closeSync(file);
    // What a program has locked is left to the janitor.
    await rm(folder, { recursive: true, force: true }).catch(() => undefined);
  }
}

async function start(
  scratch: Scratch,
  box: Box,
  request: Request,
  folder: string,
  [input, output]: readonly (number | undefined)[],
): Promise<Process> {
  const { bounds, command } = request;
  const home = join(folder, "home");
  mkdirSync(home);
  giveFiles(home, request.files ?? new Map());
  // Only compilers get a data limit: it would stop a sanitized program, and turn MLE into RE.
  const dataKb = box.writable === undefined ? "" : bounds.memoryKb;
  const limits = [bounds.stackKb, Math.ceil(bounds.outputBytes / 512) + 1, dataKb].map(String);
  const child = execa("/bin/sh", ["-c", WITH_LIMITS, "sh", ...limits, ...command], {
    // execa's types admit only a few descriptors by number, though it passes on any.
    stdio: [(input ?? "pipe") as "pipe", (output ?? "pipe") as "pipe", "pipe"],
    cwd: box.workingFolder ?? home,
    env: { ...environmentOf(box, home, false), ...request.variables },
    extendEnv: false,
    detached: true,
    buffer: false,
    reject: false,
  });
  const { pid } = child;
  if (pid === undefined) throw startFailure("/bin/sh", (await child).code ?? "");
  const clock = new Clock(pid);
  const unguard = scratch.guard(pid);
  const stderr = headAndTail();
  child.stderr.on("data", stderr.add);
  const exited = new Promise((resolve) => child.once("exit", resolve));
  const overflowed = (): boolean => output !== undefined && fstatSync(output).size > bounds.outputBytes;

  const finish = async (stoppedFor: Facts["stoppedFor"]): Promise<Facts> => {
    const { wallMs, chargedMs } = clock;
    kill(-pid);
    await exited;
    unguard();
    await killHolders(folder);
    // A descendant that we could not find may hold a pipe open for ever.
    const giveUp = globalThis.setTimeout(
      () => [child.stdout, child.stderr].map((pipe) => pipe?.destroy()),
      500,
    );
    await child;
    clearTimeout(giveUp);
    // The output may have been cut short through no fault of the program's.
    const { bavail, blocks } = statfsSync(scratch.folder);
    if (blocks > 0 && bavail === 0) throw diskFull(scratch.folder);
    const keptBytes = overflowed() ? KEPT_BYTES : bounds.outputBytes;
    return {
      stoppedFor: overflowed() ? "output" : stoppedFor,
      exitCode: child.exitCode ?? 0,
      signal: child.signalCode ?? undefined,
      cpuMs: null,
      memoryKb: null,
      wallMs,
      chargedMs,
      stdout: output === undefined ? new Uint8Array() : readStart(output, keptBytes),
      stderr: stderr.bytes(),
      files: collectFiles(home, request.collect ?? [], bounds.outputBytes),
    };
  };
  let finished: Promise<Facts> | undefined;
  return {
    child,
    bounds,
    clock,
    overflowed,
    running: () => child.exitCode === null && child.signalCode === null,
    isLate: () => clock.exceeds(bounds.cpuMs + START_ALLOWANCE_MS),
    async tick() {
      await Promise.race([exited, setTimeout(TICK_MS)]);
      // If Node was busy, the news that the program ended in time may be waiting behind the timer.
      await setImmediate();
    },
    finish: (stoppedFor) => (finished ??= finish(stoppedFor)),
  };
}

/** Keeps the start and the end of a stream: a crash report comes last. */
function headAndTail(): { add(chunk: Buffer): void; bytes(): Buffer } {
  let kept = Buffer.alloc(0);
  return {
    add(chunk) {
      kept = Buffer.concat([kept, chunk]);
      if (kept.length > 2 * KEPT_BYTES)
        kept = Buffer.concat([kept.subarray(0, KEPT_BYTES), kept.subarray(-KEPT_BYTES)]);
    },
    bytes: () => kept,
  };
}

function kill(target: number): void {
  try {
    process.kill(target, "SIGKILL");
  } catch {
    // It has already gone.
  }
}

/** Descendants that left the group are known, on Linux, by the run's input or output that they inherited. */
async function killHolders(folder: string): Promise<void> {
  if (process.platform !== "linux") return;
  const holds = (pid: string, fd: number): boolean => {
    try {
      return readlinkSync(`/proc/${pid}/fd/${fd}`) === `${folder}/stream (deleted)`;
    } catch {
      return false;
    }
  };
  for (let round = 0; round < 100; round++) {
    const holders = readdirSync("/proc").filter(
      (name) => /^\d+$/.test(name) && (holds(name, 0) || holds(name, 1)),
    );
    if (holders.length === 0) return;
    for (const pid of holders) kill(Number(pid));
    await setTimeout(TICK_MS);
  }
}
