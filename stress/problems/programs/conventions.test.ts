import { expect, test } from "vitest";
import { conventionOf } from "./conventions.ts";

const TRACE = 'Traceback (most recent call last):\n  File "check.py", line 2, in <module>\n';

test.each([
  ["wrong answer 5 is too low", "wrong-answer"],
  [`${TRACE}AssertionError: 5 is too low`, "wrong-answer"],
  [`${TRACE}ZeroDivisionError: division by zero`, undefined],
  ['Exception in thread "main" java.lang.NullPointerException', undefined],
])("a checker that exits with 1 after %j gives the verdict %s", (said, status) => {
  const run = { exitCode: 1, stdout: Buffer.from(""), stderr: Buffer.from(said) };
  expect(conventionOf({ convention: "testlib" }).verdict(run, {})?.status).toBe(status);
});

test.each([
  [0, "wrong answer 5", { outOf: 100 }, { status: "wrong-answer" }],
  [0, "wrong answer 5", undefined, { status: "ok" }],
  [0, "points 0.5 near", { outOf: Infinity }, { status: "wrong-answer", share: 0.5 }],
  [0, "partially correct (0) far", undefined, { status: "wrong-answer" }],
  [50, "partially correct (50) near", { outOf: 200 }, { status: "wrong-answer", share: 0.25 }],
])("exit code %i after %j, read by message as %j", (exitCode, said, byMessage, check) => {
  const run = { exitCode, stdout: Buffer.from(""), stderr: Buffer.from(said) };
  expect(conventionOf({ convention: "testlib" }).verdict(run, { byMessage })).toMatchObject(check);
});
