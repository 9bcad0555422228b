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
