import { readFileSync, writeFileSync } from "node:fs";
import { beforeEach, describe, expect, test } from "vitest";
import { requireTools } from "../../stress/toolchain.testkit.ts";
import { stress } from "../library.ts";
import { inC, largest, listGenerator, stressing, THREE } from "./any-problem.testkit.ts";
import { workspace } from "./cli.testkit.ts";

const NO_SHRINKING = ["--shrink-time", 0];
beforeEach((context) => requireTools(context, "gcc"));

test("shrink takes one file and a validator, and the result is the same whatever --jobs is", async () => {
  const numbers = Array.from({ length: 2000 }, (_, at) => 1 + ((at * 37) % 99));
  const { json, path } = workspace({ ...THREE, "big.in": `2000\r\n${numbers.join(" ")} \r\n` });
  const shrunk = async (jobs) => {
    const { failure } = await json(
      "shrink",
      "big.in",
      "wrong.c",
      "right.c",
      "--validator",
      "validator.c",
      "--jobs",
      jobs,
    );
    return [failure.vouchedBy, readFileSync(path(failure.minimal), "utf8")];
  };
  const one = await shrunk(1);
  expect(one).toEqual(["validator", expect.stringMatching(/^3\n\d \d \d\n$/)]);
  expect(await shrunk(4)).toEqual(one);
});

test("failures of different problems in one folder do not mix, even under the same file names", async () => {
  const { json, write } = workspace(THREE);
  const run = (program) => json("stress", program, "right.c", "gen.c", "--iters", 5, ...NO_SHRINKING);
  expect((await run("wrong.c")).exitCode).toBe(1);
  expect(await json("stress", "wrong.c", "--iters", 1, "--size", "tiny", ...NO_SHRINKING)).toMatchObject({
    iterations: 1,
    stderr: expect.not.stringContaining("retried"),
  });
  write("right.c", `${largest()}/* mended */`);
  expect((await run("wrong.c")).failure.retriedFrom).toBeDefined();
  write("right.c", inC('puts("0");'));
  write("gen.c", inC("puts(argv[1]);"));
  expect(await run("right.c")).toMatchObject({ ok: true, retried: 0 });
});

describe("generators", () => {
  test.each(["srand(time(0))", "0"])(
    "one that begins with %s gives new inputs, and the same for the same seed",
    async (seeding) => {
      const files = { "gen.c": listGenerator(seeding), "wrong.c": largest("if (n % 9 == 0) best++;") };
      const run = async (seed) =>
        (await stressing(files, {}, { program: "wrong.c", seed, iterations: 200 })).failure.input;
      const first = await run(1);
      expect([(await run(1)) === first, (await run(2)) === first]).toEqual([true, false]);
      expect((await stressing(files, { validator: "validator.c" })).coverage.distinct).toBe(30);
    },
  );

  test("ranges are drawn anew, and few possible inputs are counted, not refused", async () => {
    const files = { "gen.c": inC('printf("1\\n%s\\n", argv[1] + 3);') };
    expect(await stressing(files, { generator: "gen.c -n={4..6}" }, { iterations: 60 })).toMatchObject({
      ok: true,
      coverage: { distinct: 3 },
    });
  });

  test("a failure comes before a later crash of the generator, whatever the jobs are", async () => {
    const files = { "gen.c": inC('printf("3\\n7 7 %s\\n", argv[1]); return atoi(argv[2]) % 4 == 2;') };
    for (const jobs of [1, 4]) {
      const { failure } = await stressing(files, { generator: "gen.c {1..9}" }, { program: "wrong.c", jobs });
      expect(failure).toMatchObject({ verdict: "WA", iteration: 1 });
    }
  });
});

const _checker = (body) =>
  inC(
    `int found = -1, best; fscanf(fopen(argv[2], "r"), "%d", &found); fscanf(fopen(argv[3], "r"), "%d", &best); ${body}`,
  );

test("flags reach every program in the solution's language", async () => {
  const files = { "right.c": largest("best += EXTRA;"), "a.c": largest("best += EXTRA + 0;") };
  expect(await stressing(files, {}, { program: "a.c", flags: ["-DEXTRA=1"], iterations: 3 })).toMatchObject({
    ok: true,
  });
});

test.each([
  [["gen.c", "wrong.c", "right.c"], /wrong order: gen.c is a generator.* as in: wrong.c right.c gen.c/],
  [["wrong.c", "gen.c", "right.c"], /wrong order: gen.c is a generator/],
  [
    ["wrong.c", "--gen", "gen.c", "--reference", "right.c"],
    /not Storm, give three programs: .*stress wrong.c right.c gen.c/,
  ],
  [["wrong.c", "--checker", "nocase"], /Storm has its own validator and checker/],
  [["wrong.c", "right.c", "gen.c", "--size", "tiny"], /--size and --family/],
  [["wrong.c", "right.c", "gen.c", "10"], /quote a program with its arguments, as in "gen.c 10"/],
  [["--shard", "4/4", "--iters", 3], /nothing ran/],
])("stress %j says what to do instead", async (args, message) => {
  expect(await workspace(THREE).json("stress", ...args)).toMatchObject({
    exitCode: 2,
    error: expect.stringMatching(message),
  });
});

test("init writes a problem that every command works on, and replaces nothing", async (context) => {
  requireTools(context, "g++", "python3");
  const { storm, shell, write } = workspace();
  expect((await storm("init", "p")).exitCode).toBe(0);
  expect((await storm("init", "p")).stderr).toMatch(/exists, and init replaces nothing/);
  write("p/untidy.in", `101\r\n${"1 ".repeat(100)}5`);
  const { stdout } = await shell(`cd p; storm() { node "$STORM" "$@" 2>&1; echo "[$?]"; }
    storm stress --iters 3; node "$STORM" gen --seed 4 >a.in; storm validate a.in untidy.in; storm validate --fix untidy.in
    storm solve samples/1.in; storm check a.in <(node "$STORM" solve a.in); storm check samples/1.in samples/1.in`);
  expect(stdout).toMatch(/^solution main.cpp, reference brute.py.*No failure in 3 iterations.*?\[0\]/s);
  expect(stdout).toMatch(
    /a.in: ok, fits subtasks 1, 2\nuntidy.in: illegal.*--fix.*\[1\].*clean copy, ok, fits subtask 2\n\[0\]/s,
  );
  expect(stdout).toMatch(/\n7\n\[0\]\nok .*\n\[0\]\nwrong answer .*\n\[1\]\n$/);
});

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

test("a saved failure is doubted once the generator keeps a rule that its input breaks", async () => {
  const generator = (next, comment = "") =>
    inC(`srand(atoi(argv[argc - 1])); int n = 5 + rand() % 9, x = 1; printf("%d\\n", n); /* ${comment} */
      while (n--) printf("%d ", x = ${next}); puts("");`);
  const last = inC('int n, x; scanf("%d", &n); while (n--) scanf("%d", &x); printf("%d\\n", x);');
  const { path } = workspace({ "right.c": largest(), "last.c": last });
  async function run(source) {
    writeFileSync(path("gen.c"), source);
    const warnings = [];
    const { ok, failure } = await stress({
      program: path("last.c"),
      problem: { reference: path("right.c"), generator: path("gen.c") },
      out: path("out"),
      iterations: 20,
      onWarning: (warning) => warnings.push(warning),
    });
    return [ok, failure?.retriedFrom !== undefined, warnings];
  }
  expect(await run(generator("1 + rand() % 99"))).toEqual([false, false, []]);
  expect(await run(generator("1 + rand() % 99", "edited"))).toEqual([false, true, []]);
  expect(await run(generator("x + rand() % 9"))).toEqual([
    false,
    true,
    [expect.stringContaining("is sorted")],
  ]);
});
