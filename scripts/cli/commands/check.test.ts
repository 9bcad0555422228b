import { expect, test } from "vitest";
import { SAMPLE_TEXT, workspace } from "../cli.testkit.ts";

test.each([
  ["a.in right", 0, /^ok 1 number\(s\): "27"\n$/],
  ["a.in right right", 0, /^ok [^\n]*\n$/],
  ["a.in low", 1, /^wrong answer 1st numbers differ - expected: '27', found: '26' \(case 1\)/],
  ["a.in right low", 1, /^wrong answer .*\nwarning: low is not the proven answer/],
  ["a.in padded", 2, /^wrong output format/],
  ["a.in missing", 2, /^wrong output format/],
  ["a.in right padded", 3, /^FAIL/],
  ["a.in right missing", 3, /^FAIL/],
  ["padded right", 3, /^FAIL/],
  ["a.in", 3, /^FAIL OUTPUT is missing/],
])("check %s exits %i, as testlib would", async (files, exitCode, message) => {
  const { storm } = workspace({ "a.in": SAMPLE_TEXT, right: "27\r\n", low: "26", padded: "027" });
  expect(await storm("check", ...files.split(" "))).toMatchObject({
    exitCode,
    stdout: "",
    stderr: expect.stringMatching(message),
  });
});
