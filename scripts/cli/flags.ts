/** Flags that several commands share, and the options that they stand for. */
import type { InferredOptionTypes } from "yargs";
import { LANGUAGE_NAMES } from "../../stress/run/languages.ts";
import { splitWords } from "../../stress/run/words.ts";
import type { RunOptions } from "../../stress/settings.ts";
import { choiceFlag, durationFlag, integerFlag, memoryFlag, switchFlag, textFlag } from "./flag-types.ts";
import { sandboxFlag } from "./problem-flags.ts";

export const jobsFlag = integerFlag("jobs", "How many run at once (default: all cores)", 1, 256);

export const limitFlags = {
  "time-limit": durationFlag("time-limit", "CPU time for each run (default: the problem's)"),
  "memory-limit": memoryFlag("memory-limit", "Memory for each run (default: the problem's)"),
  sandbox: sandboxFlag,
  sanitize: switchFlag("Build with the address and undefined-behaviour sanitizers"),
};

export const programFlags = {
  ...limitFlags,
  language: choiceFlag("language", "Instead of going by the extension", LANGUAGE_NAMES),
  compiler: textFlag("compiler", "The compiler or interpreter to use"),
  flags: textFlag("flags", "Its flags, as one argument, for each program in that language"),
};

export function runOptionsOf(
  flags: Partial<InferredOptionTypes<typeof programFlags>> & { jobs?: number },
): RunOptions {
  return {
    timeLimitMs: flags["time-limit"],
    memoryLimitMb: flags["memory-limit"],
    sandbox: flags.sandbox,
    sanitize: flags.sanitize,
    language: flags.language,
    compiler: flags.compiler,
    flags: flags.flags === undefined ? undefined : splitWords(flags.flags),
    jobs: flags.jobs,
  };
}
