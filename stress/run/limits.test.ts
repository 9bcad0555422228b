import { expect, test } from "vitest";
import { boundsOf, statusOf } from "./limits.ts";

const BOUNDS = boundsOf({ timeMs: 2000, memoryMb: 512 });
const CLEAN = { exitCode: 0, cpuMs: 2000, memoryKb: 512 * 1024, wallMs: 3000, stderr: new Uint8Array() };
const KILLED = { signal: "SIGKILL" };

test.each([
  [{}, undefined, ""],
  [{ cpuMs: null, memoryKb: null }, undefined, ""],
  [{ cpuMs: 2000.5 }, "TLE", "used 2001 ms of 2000 ms"],
  [{ memoryKb: 512 * 1024 + 1 }, "MLE", "used 513 MB of 512 MB"],
  [{ memoryKb: 612 * 1024, cpuMs: 2500, signal: "SIGSEGV" }, "MLE", "used 612 MB of 512 MB"],
  [{ ...KILLED, stoppedFor: "wall" }, "TLE", "still running after 3000 ms on the wall clock"],
  [{ ...KILLED, stoppedFor: "output", cpuMs: 2500 }, "OLE", "printed more than 64 MB"],
  [{ ...KILLED, stoppedFor: "tasks" }, "RE", "started too many processes or threads"],
  [{ signal: "SIGABRT", stderr: Buffer.from("std::bad_alloc") }, "RE", "killed by SIGABRT"],
  [{ exitCode: 1, stderr: Buffer.from("heap full") }, "MLE", "needed a heap of more than 512 MB"],
  [{ stderr: Buffer.from("heap full") }, undefined, ""],
  [
    { exitCode: 1, stderr: Buffer.from("a.c:1: runtime error: \x1b[2J") },
    "RE",
    "exit code 1 (runtime error: ?[2J)",
  ],
])("the verdict of facts %#", (facts, verdict, detail) => {
  expect(statusOf({ ...CLEAN, ...facts }, BOUNDS, /heap full/)).toEqual({ verdict, detail });
});

test("limits must be positive, and huge ones do not wrap round", () => {
  expect(() => boundsOf({ timeMs: Number.NaN, memoryMb: 1 })).toThrow(RangeError);
  expect(boundsOf({ timeMs: 2 ** 32, memoryMb: 2 ** 22 })).toMatchObject({
    cpuMs: 2 ** 31 - 1,
    memoryKb: 2 ** 31 - 1,
  });
});
