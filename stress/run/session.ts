/** What a runner stands on: a scratch folder, the best way to execute that this machine allows, and the queue. */

import type { BuildContext } from "./build/context.ts";
import type { Toolchain } from "./build/languages/language.ts";
import { locate } from "./build/toolchain.ts";
import { type Box, DiskFullError, type Executor, explainFullDisk } from "./execution.ts";
import { Queue } from "./queue.ts";
import { openScratch, type Scratch } from "./scratch.ts";
import { supervisedExecutor } from "./supervisor/executor.ts";
import type { Supervision } from "./supervisor/process.ts";
import { addSandbox, buildSupervisor, tryOut } from "./supervisor/setup.ts";

export type SandboxMode = "auto" | "require" | "off";

export interface RunnerOptions {
  /** The most programs and compilers that execute at once. */
  readonly jobs: number;
  readonly sandbox: SandboxMode;
  /** Closes the runner; outstanding calls reject with its reason. */
  readonly signal?: AbortSignal;
  /** Gets each warning once. */
  readonly onWarning?: (message: string) => void;
}

export interface Session extends BuildContext {
  readonly supervision: Supervision | undefined;
  /** Runs work that writes in the scratch folder, which `close` therefore has to wait for. */
  track<Result>(work: () => Promise<Result>): Promise<Result>;
  close(): Promise<void>;
}

export async function openSession(options: RunnerOptions): Promise<Session> {
  const { jobs, signal } = options;
  if (!Number.isInteger(jobs) || jobs < 1)
    throw new RangeError("the number of jobs must be a whole number above zero");
  if (process.platform === "win32")
    throw new Error("running programs needs Linux or macOS: on Windows, use WSL 2");
  signal?.throwIfAborted();
  const scratch = openScratch();
  let supervision: Supervision | undefined;
  try {
    supervision = await chooseSupervision(scratch.folder, options);
    signal?.throwIfAborted();
  } catch (error) {
    await scratch.remove();
    throw signal?.aborted ? signal.reason : error;
  }

  const queue = new Queue(jobs, await executorsFor(supervision, scratch));
  const toolchains = new Map<string, Promise<Toolchain>>();
  const warned = new Set<string>();
  const working = new Set<Promise<unknown>>();
  const ending = new AbortController();
  let closed: Promise<void> | undefined;
  const shutDown = async (): Promise<void> => {
    signal?.removeEventListener("abort", close);
    ending.abort(signal?.aborted ? signal.reason : new Error("the runner is closed"));
    await queue.close(ending.signal.reason);
    await Promise.allSettled(working);
    await scratch.remove();
  };
  const close = (): Promise<void> => (closed ??= shutDown());
  signal?.addEventListener("abort", close);

  return {
    queue,
    signal,
    supervision,
    scratch: scratch.folder,
    sandboxed: supervision?.sandbox !== undefined,
    close,
    toolchain(language, chosen) {
      const key = JSON.stringify([language.name, chosen]);
      const toolchain = toolchains.get(key) ?? locate(language, chosen, ending.signal);
      toolchains.set(key, toolchain);
      return toolchain;
    },
    warn(message) {
      if (!warned.has(message)) options.onWarning?.(message);
      warned.add(message);
    },
    async track(work) {
      ending.signal.throwIfAborted();
      const result = work();
      working.add(result);
      await Promise.allSettled([result]);
      working.delete(result);
      ending.signal.throwIfAborted();
      return result.catch((error) => Promise.reject(explainFullDisk(error, scratch.folder)));
    },
  };
}

async function executorsFor(
  supervision: Supervision | undefined,
  scratch: Scratch,
): Promise<(box: Box) => Executor> {
  if (supervision) return (box) => supervisedExecutor(supervision, box);
  const { fallbackExecutor } = await import("./fallback/executor.ts");
  return (box) => fallbackExecutor(scratch, box);
}

/** A full disk is no reason to settle for less: nothing that followed could be trusted. */
function requireSpace(error: unknown, scratch: string): void {
  const explained = explainFullDisk(error, scratch);
  if (explained instanceof DiskFullError) throw explained;
}

async function chooseSupervision(scratch: string, options: RunnerOptions): Promise<Supervision | undefined> {
  const settleForLess = (cause: string, warning: string): void => {
    options.signal?.throwIfAborted();
    if (options.sandbox === "require") throw new Error(`the sandbox is required but not available: ${cause}`);
    options.onWarning?.(warning);
  };
  let plain: Supervision;
  let whyNoSandbox: string | undefined;
  try {
    plain = { binary: await buildSupervisor(scratch, options.signal), sandbox: undefined, scratch };
    if (options.sandbox !== "off") {
      const sandboxed = await addSandbox(plain).catch((error: Error) => error);
      if (!(sandboxed instanceof Error)) return sandboxed;
      requireSpace(sandboxed, scratch);
      whyNoSandbox = sandboxed.message;
    }
    await tryOut(plain);
  } catch (error) {
    requireSpace(error, scratch);
    const { message } = error as Error;
    settleForLess(
      `it needs the supervisor, and ${message}`,
      `programs run without the supervisor (${message}): CPU time and memory are not measured, the time limit ` +
        `applies to the wall clock, and there is no memory limit${options.sandbox === "auto" ? " and no sandbox" : ""}`,
    );
    return undefined;
  }
  if (whyNoSandbox !== undefined)
    settleForLess(whyNoSandbox, `programs run without a sandbox: ${whyNoSandbox}`);
  return plain;
}
