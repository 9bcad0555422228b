/** Executes requests straight from Node, where there is no supervisor. It knows only the wall clock. */
import {
  accessSync,
  closeSync,
  constants,
  fstatSync,
  mkdirSync,
  mkdtempSync,
  openSync,
  readdirSync,
  readlinkSync,
  readSync,
  statfsSync,
  unlinkSync,
  writeFileSync,
} from "node:fs";
import { rm } from "node:fs/promises";
import { join } from "node:path";
import { setImmediate, setTimeout } from "node:timers/promises";
import { execa } from "execa";
import {
  type Box,
  diskFull,
  type Executor,
  environmentOf,
  type Facts,
  type Request,
  startFailure,
} from "./execution.ts";
import type { Scratch } from "./scratch.ts";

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

export function fallbackExecutor(scratch: Scratch, box: Box): Executor {
  const stopping = new AbortController();
  let latest: Promise<unknown> = Promise.resolve();
  return {
    pipelines: false,
    execute(request) {
      const facts = execute(scratch, box, request, stopping.signal);
      latest = facts.catch(() => undefined);
      return facts;
    },
    async stop() {
      stopping.abort();
      await latest;
    },
  };
}

async function execute(scratch: Scratch, box: Box, request: Request, stop: AbortSignal): Promise<Facts> {
  try {
    accessSync(request.command[0] ?? "", constants.X_OK);
  } catch (error) {
    throw startFailure(request.command[0], (error as NodeJS.ErrnoException).code ?? "");
  }
  const folder = mkdtempSync(join(scratch.folder, "run-"));
  const files: number[] = [];
  // Without a name, a file can be held only by us and by the program's descendants.
  const unnamed = (content: Uint8Array, mode: string): number => {
    const path = join(folder, "stream");
    writeFileSync(path, content);
    const file = openSync(path, mode);
    files.push(file);
    unlinkSync(path);
    return file;
  };
  try {
    const streams = { input: unnamed(request.input, "r"), output: unnamed(new Uint8Array(), "r+") };
    return await watch(scratch, box, request, { folder, ...streams }, stop);
  } finally {
    for (const file of files) closeSync(file);
    // What a program has locked is left to the janitor.
    await rm(folder, { recursive: true, force: true }).catch(() => undefined);
  }
}

interface Place {
  readonly folder: string;
  readonly input: number;
  readonly output: number;
}

async function watch(
  scratch: Scratch,
  box: Box,
  request: Request,
  place: Place,
  stop: AbortSignal,
): Promise<Facts> {
  const { bounds, command } = request;
  const home = join(place.folder, "home");
  mkdirSync(home);
  // Only compilers get a data limit: it would stop a sanitized program, and turn MLE into RE.
  const dataKb = box.writable === undefined ? "" : bounds.memoryKb;
  const limits = [bounds.stackKb, Math.ceil(bounds.outputBytes / 512) + 1, dataKb].map(String);
  const child = execa("/bin/sh", ["-c", WITH_LIMITS, "sh", ...limits, ...command], {
    // execa's types admit only a few descriptors by number, though it passes on any.
    stdio: [place.input as 0, place.output as 1, "pipe"],
    cwd: box.workingFolder ?? home,
    env: environmentOf(box, home),
    extendEnv: false,
    detached: true,
    buffer: false,
    reject: false,
  });
  const started = performance.now();
  const { pid } = child;
  if (pid === undefined) throw startFailure("/bin/sh", (await child).code ?? "");
  const unguard = scratch.guard(pid);
  const stderr = headAndTail();
  child.stderr?.on("data", stderr.add);
  const exited = new Promise((resolve) => child.once("exit", resolve));
  const running = (): boolean => child.exitCode === null && child.signalCode === null;
  const overflowed = (): boolean => fstatSync(place.output).size > bounds.outputBytes;

  let late = false;
  while (running() && !late && !stop.aborted && !overflowed()) {
    late = performance.now() - started > bounds.cpuMs + START_ALLOWANCE_MS;
    await Promise.race([exited, setTimeout(TICK_MS)]);
    // If Node was busy, the news that the program ended in time may be waiting behind the timer.
    await setImmediate();
  }
  late &&= running();
  const wallMs = performance.now() - started;
  kill(-pid);
  await exited;
  unguard();
  await killHolders(place.folder);
  // A descendant that we could not find may hold standard error open for ever.
  const giveUp = globalThis.setTimeout(() => child.stderr?.destroy(), 500);
  await child;
  clearTimeout(giveUp);
  stop.throwIfAborted();
  // The output may have been cut short through no fault of the program's.
  const { bavail, blocks } = statfsSync(scratch.folder);
  if (blocks > 0 && bavail === 0) throw diskFull(scratch.folder);

  const stdout = Buffer.alloc(overflowed() ? KEPT_BYTES : fstatSync(place.output).size);
  readSync(place.output, stdout, 0, stdout.length, 0);
  return {
    stoppedFor: overflowed() ? "output" : late ? "wall" : undefined,
    exitCode: child.exitCode ?? 0,
    signal: child.signalCode ?? undefined,
    cpuMs: null,
    memoryKb: null,
    wallMs,
    stdout,
    stderr: stderr.bytes(),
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
