/** The terms that the queue, the supervisor and the fallback share: where to execute, what, and what happened. */
import { userInfo } from "node:os";
import type { Tree } from "./build/tree.ts";
import type { Message, Side } from "./dialogue.ts";

/** The surroundings of one program, or of one compilation. */
export interface Box {
  /** Holds its files. The sandbox shows it read-only, under another name. */
  readonly folder: string;
  /** A subfolder that the sandbox leaves writable, for a compiler's products. */
  readonly writable?: string;
  /** As the program sees it. Default: the scratch folder. */
  readonly workingFolder?: string;
  /** What else the sandbox has to show, each under its own name. */
  readonly shown: readonly string[];
  readonly environment: Readonly<Record<string, string>>;
  /** Processes and threads at one time. */
  readonly maxTasks: number;
  /** What the sandbox's scratch folder holds. Default: enough for a compiler. */
  readonly scratchMb?: number;
  /** Makes it the solution's side of an interaction. */
  readonly interactor?: Box;
}

export interface Bounds {
  readonly cpuMs: number;
  readonly wallMs: number;
  /** Resident. */
  readonly memoryKb: number;
  readonly stackKb: number;
  /** Of standard output, and of any one file. */
  readonly outputBytes: number;
}

export interface Request {
  /** Starts with an absolute path. */
  readonly command: readonly string[];
  readonly input: Uint8Array;
  readonly bounds: Bounds;
  /** Added to the box's environment. */
  readonly variables?: Readonly<Record<string, string>>;
  /** For the scratch folder. A folder's name ends in "/", and comes before what it holds. */
  readonly files?: Tree;
  readonly collect?: readonly string[];
  /** The other side, in a box that has an interactor. */
  readonly interactor?: Request;
  /** Of an interactor. The solution is stopped if it says too much, or the interactor ends first with another code. */
  readonly stopRule?: { readonly acceptCode: number; readonly solutionOutputBytes: number };
  /** Allows a warm run. The first `words` of the command, with `script` before the last, start a fork server. */
  readonly server?: { readonly words: number; readonly script: string };
}

export interface Facts {
  /** Why the program was stopped, if it was. */
  readonly stoppedFor: "cpu" | "wall" | "memory" | "output" | "tasks" | "deadlock" | "rejection" | undefined;
  readonly exitCode: number;
  readonly signal: string | undefined;
  readonly cpuMs: number | null;
  readonly memoryKb: number | null;
  readonly wallMs: number;
  /** The wall time, less waits for a core and for the other side of an interaction. Sampled, so 0 in a quick run. */
  readonly chargedMs: number;
  readonly stdout: Uint8Array;
  readonly stderr: Uint8Array;
  readonly files: Tree;
  /** Of a warm run: what the interpreter took to start. */
  readonly skipped?: { readonly cpuMs: number; readonly memoryKb: number };
  readonly interaction?: {
    readonly interactor: Facts;
    readonly first: Side;
    readonly dialogue: readonly Message[];
  };
}

/** Executes the requests of one box, one at a time and in order. */
export interface Executor {
  /** Whether it takes requests while it is busy. */
  readonly pipelines: boolean;
  /**
   * With `patienceMs` above 0, resolves to undefined without running if the run before it took longer than that.
   * Rejects on a fault of the harness, after which the executor is of no more use.
   */
  execute(request: Request, patienceMs: number): Promise<Facts | undefined>;
  /** Stops or skips a request that it has, which then soon resolves, to undefined unless it was over already. */
  withdraw(request: Request): void;
  /** Resolves when its processes are gone. Never rejects. */
  stop(): Promise<void>;
}

export const SYSTEM_PATH = "/usr/local/bin:/usr/bin:/bin";

export const SANDBOX_USER = "judge";

export function bytesOf({ input, files }: Request): number {
  let bytes = input.length;
  for (const content of files?.values() ?? []) bytes += content.length;
  return bytes;
}

/** What a login shell would set. Only the time zone is taken from the user's environment. */
export function environmentOf(box: Box, scratch: string, sandboxed: boolean): Record<string, string> {
  const user = sandboxed ? SANDBOX_USER : userName();
  const { TZ } = process.env;
  return {
    PATH: SYSTEM_PATH,
    LANG: process.platform === "darwin" ? "en_US.UTF-8" : "C.UTF-8",
    HOME: scratch,
    TMPDIR: scratch,
    PWD: box.workingFolder ?? scratch,
    USER: user,
    LOGNAME: user,
    SHELL: "/bin/sh",
    TERM: "dumb",
    ...(TZ === undefined ? {} : { TZ }),
    ...box.environment,
  };
}

function userName(): string {
  try {
    return userInfo().username;
  } catch {
    // In a container, the user may have no entry in /etc/passwd.
    return SANDBOX_USER;
  }
}

export function startFailure(program: string | undefined, code: string): Error {
  const cure =
    code === "EACCES"
      ? "make it executable, and set TMPDIR to a folder that is not mounted noexec"
      : "check that it was made for this system and that its interpreter is installed";
  return new Error(`cannot start ${program} (${code}): ${cure}`);
}

/** Any other error is returned as it is. */
export function explainFullDisk<Thrown>(error: Thrown, folder: string): Thrown | Error {
  const full =
    error instanceof Error && /No space left on device|quota exceeded|^EDQUOT/i.test(error.message);
  return full ? diskFull(folder) : error;
}

export class DiskFullError extends Error {}

export function diskFull(folder: string): Error {
  return new DiskFullError(`the disk that holds ${folder} is full: free some space, or set TMPDIR`);
}
