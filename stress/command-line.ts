/** Commands for the user to paste: the ones that replay a failure or shrink it. */
import type { RunOptions } from "./settings.ts";

export interface LauncherOption {
  /** The words that start this tool in the user's shell. Default: `storm`. */
  readonly launcher?: readonly string[];
}

type Flags = Readonly<Record<string, string | number | boolean | undefined>>;

/** The words of a command that name a problem. */
export interface Invocation {
  /** They follow the program. */
  readonly operands: readonly string[];
  readonly flags: Flags;
  /** Further flags, with which `stress` chooses the same inputs again. */
  readonly selection: Flags;
}

/** One word for a POSIX shell. */
export function quote(word: string): string {
  return /^[\w@%+=:,./-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`;
}

export function commandLine(
  { launcher = ["storm"] }: LauncherOption,
  command: string,
  paths: readonly string[],
  flags: Flags,
): string {
  const words = [...launcher, command, ...paths.map((path) => (path.startsWith("-") ? `./${path}` : path))];
  for (const [name, value] of Object.entries(flags)) {
    if (value === true) words.push(`--${name}`);
    else if (value === undefined || value === false) continue;
    else if (String(value).startsWith("-")) words.push(`--${name}=${value}`);
    else words.push(`--${name}`, String(value));
  }
  return words.map(quote).join(" ");
}

/** The flags that a rerun needs in order to reach the same verdict. */
export function runFlags(options: RunOptions): Flags {
  const { timeLimitMs, memoryLimitMb } = options;
  return {
    "time-limit": timeLimitMs !== undefined && `${timeLimitMs}ms`,
    "memory-limit": memoryLimitMb !== undefined && `${memoryLimitMb}M`,
    sandbox: options.sandbox !== "auto" && options.sandbox,
    sanitize: options.sanitize,
    language: options.language,
    compiler: options.compiler,
    flags: options.flags?.map(quote).join(" ") || undefined,
  };
}

export function shrinkCommand(
  { operands, flags }: Invocation,
  options: RunOptions & LauncherOption,
  input: string,
  program: string,
  more: Flags = {},
): string {
  return commandLine(options, "shrink", [input, program, ...operands], {
    ...flags,
    ...runFlags(options),
    ...more,
  });
}
