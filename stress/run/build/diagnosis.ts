/** What a hint may go by, and those hints that take more than a pattern to recognise. */
import { readFileSync } from "node:fs";
import { basename, dirname, isAbsolute, join, resolve } from "node:path";
import { isSystemPath, isWithin, PROGRAM_INSIDE } from "../supervisor/sandbox.ts";
import { type Access, isFile, isInRoot } from "./access.ts";
import { fileOpenings } from "./active-code.ts";
import type { FailedRun } from "./context.ts";
import type { Language } from "./languages/language.ts";

/** What is known of a program before it runs. An executable has no language. */
export interface Background {
  readonly path: string;
  /** The folder of the user's that the program's own folder stands for. */
  readonly base: string;
  readonly access: Access;
  readonly language?: Language;
  readonly content?: Buffer;
  readonly flags?: readonly string[];
  readonly withheld?: readonly string[];
}

export interface Evidence {
  /** The compiler's messages, or the run's standard error. */
  readonly printed: string;
  readonly language?: Language;
  readonly program?: Background;
  /** The source without comments and switched-off parts. */
  readonly code: string;
  readonly run?: FailedRun;
  readonly warnings?: string;
  /** After CE: the flag of a standard under which the source was seen to build. */
  readonly standard?: string;
}

const USE_STANDARD_STREAMS = "Storm uses standard input and output, and every run starts in an empty folder";

const NOT_FOUND = /No such file|not found|cannot find|can(no|')t open|Unable to access|NoSuchFile|NotFound/i;
const MAX_COMPLAINTS = 10;

/** The paths in lines that say that something is not there. */
function missingPaths(printed: string): string[] {
  const complaints = printed
    .split("\n")
    .filter((line) => NOT_FOUND.test(line))
    .slice(0, MAX_COMPLAINTS);
  const quoted = complaints.flatMap((line) => line.match(/(?<=['"])[^'"\p{Cc}]+(?=['"])/gu) ?? []);
  return [...quoted, ...complaints.flatMap((line) => line.match(/[\p{L}\w.+/-]+/gu) ?? [])];
}

export function hiddenFile({ printed, program, run }: Evidence): string | undefined {
  if (program === undefined) return undefined;
  const { access, base, withheld = [], path: own } = program;
  const onDisk = (name: string): string | undefined => {
    if (isWithin(PROGRAM_INSIDE, name)) return join(base, name.slice(PROGRAM_INSIDE.length));
    if (isAbsolute(name)) return name;
    // To a running program, a relative name means its working folder, with the sandbox or without.
    return run ? undefined : withheld.find((file) => file.endsWith(`/${name.replace(/^(\.\.?\/)+/, "")}`));
  };
  // A message starts with the name of whoever complains, which is not what is missing.
  const hidden = missingPaths(printed.replace(/^\S+:(?= ?(line )?\d| can)/gm, ""))
    .flatMap((name) => onDisk(name) ?? [])
    .find((file) => file !== own && isFile(file) && !isSystemPath(file));
  if (hidden === undefined) return undefined;
  if (!isInRoot(access, hidden)) return `${hidden} lies outside ${access.root}, so it is hidden: copy it in`;
  return access.sandboxed ? `the sandbox hides ${hidden}: pass --sandbox off` : undefined;
}

const FAILED_OPENING =
  /(?:(?:FileNotFound|IO)Error: .*directory: '|(?:FileNotFound|NoSuchFile)Exception: |ENOENT: .* open '|\bopen (?=\S+: no such file))([\p{L}\w./-]+)/u;

export function fileInputAndOutput({ printed, code, run, program, language }: Evidence): string | undefined {
  const wanted = FAILED_OPENING.exec(printed)?.[1];
  if (wanted !== undefined && !isAbsolute(wanted))
    return `it opens the file ${wanted}, but ${USE_STANDARD_STREAMS}`;
  const beside = missingPaths(printed).find(
    (name) =>
      name.includes(".") && !isAbsolute(name) && program && isFile(resolve(dirname(program.path), name)),
  );
  if (beside !== undefined && program?.language === undefined)
    return `it looks for ${basename(beside)} in its working folder, which is empty in the sandbox and outside it: write "$(dirname "$0")"/${basename(beside)}`;

  const openings = fileOpenings(code);
  const isSilent = run?.stdout.length === 0;
  const writing = openings.find(({ writes }) => writes);
  // Output that did arrive shows that the files were not used. A test for the file or the judge may skip them too.
  const mayBeSkipped = /ONLINE_JUDGE|LOCAL|exists|isfile|access\(|if\s*\(\s*(FILE|fopen)/i.test(code);
  // Only C and C++ carry on in silence when a file is not there.
  const mayHaveFailedToRead =
    language?.flagStyle === "cc" ||
    /^Runtime error 2 |File not found|NotFound/m.test(
      printed + Buffer.from(run?.stdout.subarray(0, 200) ?? []),
    );
  const opening = writing
    ? isSilent && (!writing.conditional || (!mayBeSkipped && run?.verdict === "WA")) && writing
    : mayHaveFailedToRead && openings.find(({ conditional }) => !conditional);
  if (!opening) return undefined;
  return `it opens files with ${opening.call}, but ${USE_STANDARD_STREAMS}: remove that, or skip it when ONLINE_JUDGE is defined`;
}

/** The hard limit, which programs inherit from us. */
function largestStackKb(): number {
  if (process.platform === "darwin") return 64 * 1024;
  const bytes = /^Max stack size +\S+ +(\d+)/m.exec(readFileSync("/proc/self/limits", "utf8"))?.[1];
  return Number(bytes ?? Number.POSITIVE_INFINITY) / 1024;
}

const LOCAL_ARRAY = /[{;]\s*(?!static)(?:\w+\s+)+\w+\s*\[[^\]]*(\d{6}|[A-Za-z])[^\]]*\][^;]*;(?=[^{}]*[{}])/;

export function lowStackLimit({ run, code, printed }: Evidence): string | undefined {
  if (!run || !/SIG(SEGV|BUS)|stack.overflow|overflowed its stack/.test(run.detail + printed))
    return undefined;
  const stackKb = largestStackKb();
  if (stackKb >= run.memoryLimitMb * 1024) return undefined;
  // Recursion touches all of the stack before it fails. A large local array jumps over the end.
  const body = code.slice(code.indexOf("{"));
  if (run.memoryKb !== null && run.memoryKb < 0.9 * stackKb && !LOCAL_ARRAY.test(body)) return undefined;
  const cure =
    process.platform === "darwin"
      ? "link it with --flags=-Wl,-stack_size,0x20000000"
      : "start Storm from a shell in which ulimit -H -s is higher";
  return `the stack limit here is ${Math.round(stackKb / 1024)} MB, lower than the memory limit of ${run.memoryLimitMb} MB, so this may be a stack overflow that a judge would not have: ${cure}`;
}
