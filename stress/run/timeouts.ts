/**
 * Whether a timeout is the program's or comes from the other jobs. Waiting for a core is never counted, but jobs
 * still share caches, memory and power. That can slow a run down, by a bounded factor; it cannot make one hang.
 */
import type { Bounds, Facts, Request } from "./execution.ts";

const MAX_SLOWDOWN = 3;

/** Runs are sampled this often, so shorter times mean little. */
const RESOLUTION_MS = 10;

/** How much slower than any so far a run may be by its own nature. */
const SPREAD = 1.5;

/** What the runs of one box have taken. */
export interface Pace {
  /** On the wall clock. */
  readonly latestMs: number;
  readonly limitMs: number;
  /** The most CPU time of a run that kept to that limit. */
  readonly slowestMs: number;
}

export function paceAfter({ wallMs, cpuMs }: Facts, { bounds }: Request, before: Pace | undefined): Pace {
  const slowestMs = before?.limitMs === bounds.cpuMs ? before.slowestMs : 0;
  const passed = cpuMs !== null && cpuMs <= bounds.cpuMs;
  return { latestMs: wallMs, limitMs: bounds.cpuMs, slowestMs: Math.max(slowestMs, passed ? cpuMs : 0) };
}

/**
 * If a program usually takes half the limit, a run stopped at the limit may have been slowed or may have hung.
 * So its runs are stopped later, when a usual run can no longer explain them. They are still judged by the limit.
 */
export function withOvertime(request: Request, pace: Pace | undefined): Request {
  const { bounds } = request;
  if (pace?.limitMs !== bounds.cpuMs) return request;
  const cpuMs = Math.ceil(explainedBy(Math.min(SPREAD * pace.slowestMs, bounds.cpuMs)));
  return cpuMs > bounds.cpuMs ? { ...request, bounds: { ...bounds, cpuMs } } : request;
}

/** Whether a run that had company timed out in a way that a run alone might excuse. */
export function needsRepeat(facts: Facts, request: Request): boolean {
  return sidesOf(facts, request).some(
    ([side, bounds]) => timedOut(side, bounds) && (side.cpuMs ?? 0) <= explainedBy(bounds.cpuMs),
  );
}

/** The repeat counts if it took long enough for load to explain the timeout. Otherwise the timeout stands. */
export function decisiveRun(timeout: Facts, repeat: Facts, request: Request): Facts {
  const repeated = sidesOf(repeat, request);
  const explained = sidesOf(timeout, request).every(([side, bounds], index) => {
    const [again] = repeated[index];
    if (!timedOut(side, bounds) || timedOut(again, bounds)) return true;
    return side.stoppedFor === "wall"
      ? side.chargedMs <= explainedBy(again.chargedMs)
      : (side.cpuMs ?? 0) <= explainedBy(again.cpuMs ?? 0);
  });
  return explained ? repeat : timeout;
}

function explainedBy(aloneMs: number): number {
  return MAX_SLOWDOWN * aloneMs + RESOLUTION_MS;
}

function timedOut({ stoppedFor, cpuMs }: Facts, bounds: Bounds): boolean {
  return stoppedFor === "wall" || (cpuMs !== null && cpuMs > bounds.cpuMs);
}

function sidesOf(facts: Facts, request: Request): [Facts, Bounds][] {
  const sides: [Facts, Bounds][] = [[facts, request.bounds]];
  if (facts.interaction && request.interactor)
    sides.push([facts.interaction.interactor, request.interactor.bounds]);
  return sides;
}
