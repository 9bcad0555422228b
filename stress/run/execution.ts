/** The terms that the queue, the supervisor and the fallback share: where to execute, what, and what happened. */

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
}

export interface Facts {
  /** The limit for which the program was stopped, if any. */
  readonly stoppedFor: "cpu" | "wall" | "memory" | "output" | "tasks" | undefined;
  readonly exitCode: number;
  readonly signal: string | undefined;
  readonly cpuMs: number | null;
  readonly memoryKb: number | null;
  readonly wallMs: number;
  readonly stdout: Uint8Array;
  readonly stderr: Uint8Array;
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
  /** Resolves when its processes are gone. Never rejects. */
  stop(): Promise<void>;
}

export const SYSTEM_PATH = "/usr/local/bin:/usr/bin:/bin";

export function environmentOf(box: Box, scratch: string): Record<string, string> {
  return { PATH: SYSTEM_PATH, LANG: "C.UTF-8", HOME: scratch, TMPDIR: scratch, ...box.environment };
}

export function startFailure(program: string | undefined, code: string): Error {
  const cure =
    code === "EACCES"
      ? "make it executable, and set TMPDIR to a folder that is not mounted noexec"
      : "check that it was made for this system and that its interpreter is installed";
  return new Error(`cannot start ${program} (${code}): ${cure}`);
}

export function diskFull(folder: string): Error {
  return new Error(`the disk that holds ${folder} is full: free some space, or set TMPDIR`);
}
