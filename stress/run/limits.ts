/** All policy on limits: the bounds that follow from a judge's two numbers, and the verdict that follows from facts. */
import { availableParallelism, totalmem } from "node:os";
import type { Bounds, Facts } from "./execution.ts";

export interface Limits {
  readonly timeMs: number;
  readonly memoryMb: number;
  /** Of standard output, and of any one file. Default 64. */
  readonly outputMb?: number;
}

export type RunVerdict = "TLE" | "MLE" | "OLE" | "RE";

export interface RunStatus {
  /** Undefined when the program ended cleanly within its limits, so that its output decides. */
  readonly verdict: RunVerdict | undefined;
  /** Such as "exit code 3"; empty when clean. */
  readonly detail: string;
}

const MB = 1024 * 1024;

export const OUTPUT_MB = 64;

/** The protocol's fields have 32 bits. */
const LARGEST_BOUND = 2 ** 31 - 1;

/** Each thread reserves a stack of the same size, and Linux refuses a reservation larger than the machine. */
const LARGEST_STACK_KB = totalmem() / 2 / 1024;

/** Leaves room for a program that starts a thread for each core. */
export const MAX_TASKS = 64 + availableParallelism();

/** Sanitizers cost about this much more time and memory, which is not the program's fault. */
export const SANITIZER_ALLOWANCE = 3;

const SANITIZER_FINDING = /^SUMMARY: (\w+Sanitizer: [\w-]+)|: (runtime error: .{1,120})/m;

export function boundsOf({ timeMs, memoryMb, outputMb = OUTPUT_MB }: Limits): Bounds {
  if (!(timeMs > 0 && memoryMb > 0 && outputMb > 0))
    throw new RangeError("the time, memory and output limits must be above zero");
  const fit = (value: number): number => Math.min(Math.ceil(value), LARGEST_BOUND);
  return {
    cpuMs: fit(timeMs),
    wallMs: fit(2 * timeMs + 1000),
    memoryKb: fit(memoryMb * 1024),
    stackKb: fit(Math.min(memoryMb * 1024, LARGEST_STACK_KB)),
    outputBytes: fit(outputMb * MB),
  };
}

export function compilerBounds(): Bounds {
  const timeMs = 1000 * setting("STORM_COMPILE_SECONDS", 30);
  return {
    ...boundsOf({ timeMs, memoryMb: setting("STORM_COMPILE_MEMORY_MB", 2048) }),
    stackKb: 64 * 1024,
    outputBytes: 256 * MB,
  };
}

function setting(name: string, usual: number): number {
  const value = Number(process.env[name] || usual);
  if (!(value > 0)) throw new Error(`${name} is "${process.env[name]}": set it to a number above zero`);
  return value;
}

/** `outOfMemory` is how the language's runtime says that its heap, which we sized to the limit, is full. */
export function statusOf(facts: Facts, bounds: Bounds, outOfMemory?: RegExp): RunStatus {
  const { stoppedFor, cpuMs, memoryKb, signal, exitCode } = facts;
  const limitMb = bounds.memoryKb / 1024;
  if (stoppedFor === "output")
    return { verdict: "OLE", detail: `printed more than ${bounds.outputBytes / MB} MB` };
  if (memoryKb !== null && memoryKb > bounds.memoryKb) {
    return { verdict: "MLE", detail: `used ${Math.ceil(memoryKb / 1024)} MB of ${limitMb} MB` };
  }
  if (stoppedFor === "tasks") return { verdict: "RE", detail: "started too many processes or threads" };
  if (cpuMs !== null && cpuMs > bounds.cpuMs) {
    const used = `used ${Math.ceil(cpuMs)} ms of ${bounds.cpuMs} ms`;
    return { verdict: "TLE", detail: stoppedFor === "cpu" ? `${used}, and was stopped unfinished` : used };
  }
  if (stoppedFor === "wall") {
    return { verdict: "TLE", detail: `still running after ${Math.round(facts.wallMs)} ms on the wall clock` };
  }
  if (stoppedFor === "deadlock")
    return { verdict: "TLE", detail: "it and the interactor each waited for the other" };
  if (stoppedFor === "rejection" || (signal === undefined && exitCode === 0))
    return { verdict: undefined, detail: "" };

  const stderr = new TextDecoder().decode(facts.stderr);
  if (outOfMemory?.test(stderr))
    return { verdict: "MLE", detail: `needed a heap of more than ${limitMb} MB` };
  const ending = signal === undefined ? `exit code ${exitCode}` : `killed by ${signal}`;
  const finding = SANITIZER_FINDING.exec(stderr);
  // The program wrote this text, and the detail ends up on a terminal.
  const cause = (finding?.[1] ?? finding?.[2])?.replace(/[^ -~]/g, "?");
  return { verdict: "RE", detail: cause === undefined ? ending : `${ending} (${cause})` };
}
