import { expect, test } from "vitest";
import { requireTools } from "../../stress/toolchain.testkit.ts";
import { largest, THREE } from "./any-problem.testkit.ts";
import { workspace } from "./cli.testkit.ts";

test.for([
  [["wrong.c", "brute.c"], "parts of it are tried"],
  [["wrong.c", "--problem", "p"], "the solution right.c answers instead"],
])(
  "a file that is too large for the brute force is shrunk all the same: %j",
  async ([args, warning], context) => {
    requireTools(context, "gcc");
    const numbers = Array.from({ length: 2000 }, (_, at) => 1 + ((at * 37) % 99));
    const { json } = workspace({
      ...THREE,
      "brute.c": largest("for (volatile int spin = 1; n > 300 && spin; );"),
      "big.in": `2000\n${numbers.join(" ")}\n`,
      "p/storm.yaml": "solution: ../right.c\nreference: ../brute.c\n",
    });
    expect(await json("shrink", "big.in", ...args)).toMatchObject({
      failure: { verdict: "WA", input: expect.stringMatching(/^3\n\d \d \d\n$/) },
      stderr: expect.stringContaining(warning),
    });
  },
);
