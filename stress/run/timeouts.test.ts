import { expect, test } from "vitest";
import { boundsOf } from "./limits.ts";
import { decisiveRun, needsRepeat, paceAfter, withOvertime } from "./timeouts.ts";

const REQUEST = { bounds: boundsOf({ timeMs: 1000, memoryMb: 64 }) };
const used = (cpuMs) => ({ cpuMs, wallMs: cpuMs, chargedMs: cpuMs });
const spun = (cpuMs) => ({ ...used(cpuMs), stoppedFor: "cpu" });
const SLEPT = { stoppedFor: "wall", cpuMs: 1, wallMs: 3010, chargedMs: 3010 };
const STARVED = { stoppedFor: "wall", cpuMs: 300, wallMs: 60_000, chargedMs: 300 };

test.each([
  ["a run near the limit", spun(1010), used(900), "repeat"],
  ["a run slowed to half its speed", used(1100), used(550), "repeat"],
  ["a rare endless loop", spun(1010), used(1), "timeout"],
  ["a rare endless loop in a slow program", spun(2260), used(500), "timeout"],
  ["a rare sleep or deadlock", SLEPT, used(1), "timeout"],
  ["a sleep near the limit", SLEPT, { ...used(1), wallMs: 2900, chargedMs: 2900 }, "repeat"],
  ["a rare sleep, and a repeat that waited for a core", SLEPT, { ...used(1), wallMs: 2900 }, "timeout"],
  ["a run that got no core", STARVED, used(400), "repeat"],
  ["two timeouts", SLEPT, spun(1010), "repeat"],
  ["a rare hang on the fallback", { ...SLEPT, cpuMs: null }, { ...used(20), cpuMs: null }, "timeout"],
])("after %s, the run that counts", (_, timeout, repeat, counts) => {
  expect(needsRepeat(timeout, REQUEST)).toBe(true);
  expect(decisiveRun(timeout, repeat, REQUEST)).toBe({ timeout, repeat }[counts]);
});

test("there is no repeat after a pass, a deadlock, or a run that no pass could explain", () => {
  for (const facts of [used(1000), { ...used(1), stoppedFor: "deadlock" }, spun(3020)])
    expect(needsRepeat(facts, REQUEST)).toBe(false);
});

test("an interactor's timeout is held to the same rule", () => {
  const request = { ...REQUEST, interactor: REQUEST };
  const [timeout, quick, near] = [spun(1010), used(1), used(900)].map((interactor) => ({
    ...used(1),
    interaction: { interactor },
  }));
  expect(needsRepeat(timeout, request)).toBe(true);
  expect(decisiveRun(timeout, quick, request)).toBe(timeout);
  expect(decisiveRun(timeout, near, request)).toBe(near);
});

test("only a program that has passed slowly, under the same limit, is stopped late", () => {
  const stopAt = (runs, request = REQUEST) =>
    withOvertime(
      request,
      runs.reduce((pace, facts) => paceAfter(facts, REQUEST, pace), undefined),
    ).bounds.cpuMs;
  expect(stopAt([])).toBe(1000);
  expect(stopAt([used(5), spun(1010)])).toBe(1000);
  expect(stopAt([used(500), used(5)])).toBe(2260);
  expect(stopAt([used(990)])).toBe(3010);
  expect(stopAt([used(990)], { bounds: boundsOf({ timeMs: 100, memoryMb: 64 }) })).toBe(100);
});
