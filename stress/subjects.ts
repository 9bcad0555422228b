/** The two things that can be tested, behind the one interface that the shrinker needs. */
import { readFile } from "node:fs/promises";
import { setImmediate } from "node:timers/promises";
import { provenAnswers } from "../checkers/storm/reference.ts";
import { crossCheck } from "./problems/storm/cross-check.ts";
import type { Limits, Program } from "./run/runner.ts";
import type { Subject } from "./shrink/minimize.ts";
import { findingOf } from "./verdict.ts";

/** How the languages that we run ask for the time in seconds or milliseconds. */
const CLOCK_CALL = /\btime\b|\bDate\b|currentTimeMillis|SystemTime|system_clock|gettimeofday/;

export async function programSubject(path: string, program: Program, limits: Limits): Promise<Subject> {
  return {
    mayReadClock: CLOCK_CALL.test(await readFile(path, "latin1")),
    examine: async (cases, input) => findingOf(await program.run(input, limits), provenAnswers(cases)),
  };
}

export function solversSubject(seed: string): Subject {
  return {
    mayReadClock: false,
    async examine(cases) {
      // The solvers never wait, so give signals their turn.
      await setImmediate();
      return crossCheck(cases, seed).finding;
    },
  };
}
