import { expect, test } from "vitest";
import { SAMPLE_TEXT, workspace } from "../cli.testkit.ts";

test.each(["", "--solver exact", "--solver randomized --seed 5", "--solver brute", "-"])(
  "solve %s reads standard input and prints as a submission would",
  async (flags) => {
    const { stdout, stderr } = await workspace({ "a.in": SAMPLE_TEXT }).shell(
      `cat a.in | node "$STORM" solve ${flags}`,
    );
    expect([stdout, stderr]).toEqual(["27\n", ""]);
  },
);

test("--explain shows the streets, the arithmetic and the proof, and --json the certificate", async () => {
  const { storm, json } = workspace({ "a.in": SAMPLE_TEXT });
  const { stdout } = await storm("solve", "a.in", "--explain");
  expect(stdout).toMatch(/3 {2}3-4 +2\n +5 {2}2-5 +1\n.*readings 30 - costs 3 = 27\n {2}proof holds/s);
  const [{ value, streets, certificate }] = (await json("solve", "a.in", "--explain")).cases;
  expect(streets.map(({ street }) => street)).toEqual([3, 5]);
  expect(2 * certificate.lambda + certificate.vertices.reduce((sum, { y }) => sum + y, 0)).toBe(2 * value);
  expect(certificate.vertices.map(({ vertex }) => vertex)).toContain(5);
});

test("only the exact solver takes an input far past the budget", async () => {
  const pairs = Array.from({ length: 100 }, (_, at) => `${2 * at + 1} ${2 * at + 2} 0`);
  const { storm } = workspace({
    "a.in": `1\n200 100 90\n${"100000000 ".repeat(200)}\n${pairs.join("\n")}\n`,
  });
  expect((await storm("solve", "a.in")).stdout).toBe("18000000000\n");
  for (const solver of ["randomized", "brute"]) {
    expect(await storm("solve", "a.in", "--solver", solver)).toMatchObject({
      exitCode: 2,
      stderr: expect.stringMatching(/case 1: .*exact solver/),
    });
  }
});

test("a fault in the input is named with its file and place", async () => {
  const { stderr } = await workspace({ "a.in": SAMPLE_TEXT.replace("4 5 2", "4 4 2") }).storm(
    "solve",
    "a.in",
  );
  expect(stderr).toMatch(/^error: a.in: line 7, column 3, case 1: street 4 is a self-loop/);
});
