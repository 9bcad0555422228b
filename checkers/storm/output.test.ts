import { expect, test } from "vitest";
import { checkOutput, compareOutput } from "./output.ts";

const check = (output, answers = [27, 0]) => checkOutput(Buffer.from(output), answers);

test.each(["27\n0\n", "27 0", " \t27\r\n\r\n0 \r\n", "\ufeff27\n0\n"])("accepts %j", (output) => {
  expect(check(output)).toEqual({ status: "ok", message: '2 number(s): "27 0"' });
});

test.each([
  ["27\n1\n", "2nd numbers differ - expected: '0', found: '1' (case 2)", 2],
  ["-27 junk", "1st numbers differ - expected: '27', found: '-27' (case 1)", 1],
  ["9223372036854775807 0", "1st numbers differ - expected: '27', found: '9223372036854775807' (case 1)", 1],
  ["", "Answer contains longer sequence [length = 2], but output contains 0 elements (case 1 is missing)", 1],
  ["27 0 5", "Output contains longer sequence [length = 3], but answer contains 2 elements", undefined],
])("%j is a wrong answer", (output, message, caseNumber) => {
  expect(check(output)).toEqual({ status: "wrong-answer", message, case: caseNumber });
});

test.each([
  "+27 0",
  "027 0",
  "27 -0",
  "27.0 0",
  "- 0",
  "9223372036854775808 0",
  `${"1".repeat(99)} 0`,
  "27 0 x",
  "27\f 0",
  "27\v0",
])("%j is a wrong format", (output) => expect(check(output).status).toBe("wrong-format"));

test("shows odd bytes escaped, and names UTF-16", () => {
  expect(check(Buffer.from([0x32, 0xff, 0x1b])).message).toBe(
    'Expected integer, but "2\\xff\\x1b" found (case 1)',
  );
  expect(check(Buffer.from("\ufeff27\n0\n", "utf16le")).message).toMatch(/UTF-16/);
});

test("a malformed answer is the jury's fault, unless a difference comes first", () => {
  const compare = (output, answer) => compareOutput(Buffer.from(output), Buffer.from(answer)).status;
  expect(compare("27", "\ufeff27")).toBe("fail");
  expect(compare("27", "27 x")).toBe("fail");
  expect(compare("26", "27 x")).toBe("wrong-answer");
});

test("writes ordinals as testlib does", () => {
  const answers = Array(22).fill(0);
  const differing = (at) => check(answers.with(at - 1, 1).join(" "), answers).message.split(" ")[0];
  expect([3, 4, 11, 12, 21].map(differing)).toEqual(["3rd", "4th", "11th", "12th", "21st"]);
});
