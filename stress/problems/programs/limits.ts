/** The limits that `stress` and `shrink` hold every input of a package to. They derive none. */
import type { Package } from "../../packs/package.ts";
import type { Limits } from "../../run/runner.ts";
import { keptTimeLimit } from "./derived-limit.ts";

/** For a problem that states none. */
const USUAL_LIMITS: Limits = { timeMs: 2000, memoryMb: 512 };
/** Until `judge` or `audit` has derived a package's time limit: few are higher, so a timeout is a true one. */
const UNDERIVED_MS = 10_000;

export function limitsOfPackage(own: Package): Limits {
  const unstated = (): number => (own.timeRule ? (keptTimeLimit(own) ?? UNDERIVED_MS) : USUAL_LIMITS.timeMs);
  return {
    ...own.limits,
    timeMs: own.limits.timeMs ?? unstated(),
    memoryMb: own.limits.memoryMb ?? USUAL_LIMITS.memoryMb,
  };
}

/** Where those may differ from the judge's. */
export function doubtsOfLimits(own: Package): string[] {
  const { timeMs, memoryMb } = limitsOfPackage(own);
  return [
    own.timeRule &&
      keptTimeLimit(own) === undefined &&
      `the package states no time limit, so it is ${timeMs} ms until judge or audit derives one; or give --time-limit`,
    own.tests.some(({ limits }) => limits !== undefined) &&
      `some tests have limits of their own, but here all have ${timeMs} ms and ${memoryMb} MB`,
  ].filter((doubt) => typeof doubt === "string");
}
