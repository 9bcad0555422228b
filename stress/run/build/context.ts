/** What building needs from its runner, and what it hands back. */
import { SYSTEM_PATH } from "../execution.ts";
import type { Queue } from "../queue.ts";
import type { Environment, Language, Toolchain } from "./languages/language.ts";
import type { Tree } from "./tree.ts";

export interface BuildOptions {
  /** For many short runs: allows shortcuts that a judge would not take, such as a precompiled header. */
  readonly fast?: boolean;
  /** The name of a row of the language table. Default: by extension. */
  readonly language?: string;
  /** The compiler or interpreter, perhaps followed by flags. */
  readonly compiler?: string;
  /** Added after the defaults. */
  readonly flags?: readonly string[];
  readonly sanitize?: boolean;
  /** Searched for headers and modules. */
  readonly includeFolders?: readonly string[];
  /** For someone else's package: the program may have any file inside this folder, and none outside it. */
  readonly root?: string;
  /** For a program written for an unknown compiler: it may have another standard or more headers, with a warning. */
  readonly lenient?: boolean;
  /** For a generator: the seed of a run decides its randomness and its clocks. */
  readonly seeded?: boolean;
  /** For C and C++ on Linux: the program counts its own work. */
  readonly counted?: boolean;
}

export interface BuildContext {
  readonly queue: Queue;
  readonly scratch: string;
  readonly sandboxed: boolean;
  /** Aborts when the user interrupts, but not when the runner is merely closed. */
  readonly signal: AbortSignal | undefined;
  toolchain(language: Language, chosen: string | undefined): Promise<Toolchain>;
  warn(message: string): void;
}

/** All that it takes to run a program. */
export interface Artifact {
  readonly files: Tree;
  readonly shown: readonly string[];
  /** The user's files that went into it, by absolute path. */
  readonly sources: readonly string[];
  /** Here and below, `folder` is where the program sees its files. */
  environment(folder: string): Environment;
  command(folder: string, memoryMb: number): readonly string[];
  /** Where the command starts a launcher of ours: the name of the file beside it that this runs. */
  readonly launched?: string;
  /** What the limits are multiplied by. */
  readonly allowance: number;
  readonly outOfMemory?: RegExp;
  /** What an exit with code 126 or 127 prints when the program never got going. */
  readonly neverStarted: RegExp;
  hint(run: FailedRun): string | undefined;
}

/** What a hint may go by. */
export interface FailedRun {
  readonly verdict: string;
  readonly detail: string;
  readonly memoryKb: number | null;
  readonly memoryLimitMb: number;
  readonly stdout: Uint8Array;
  readonly stderr: Uint8Array;
}

export interface CompileError {
  readonly messages: string;
  /** The user's files that the compiler was given, by absolute path. */
  readonly sources: readonly string[];
  /** A well-known cause, and its cure. */
  readonly hint?: string;
}

export const MISSING_LIBRARY = /.*error while loading shared libraries.*/;

/** PATH for a tool that calls other tools. The user's own would lead nowhere in the sandbox. */
export function searchPath({ sandboxed }: BuildContext): string {
  return sandboxed || !process.env.PATH ? SYSTEM_PATH : `${process.env.PATH}:${SYSTEM_PATH}`;
}
