import { readFileSync } from "node:fs";
import { beforeEach, describe, expect, test } from "vitest";
import { requireTools } from "../../stress/toolchain.testkit.ts";
import { example, inC, largest, listGenerator, stressing, THREE } from "./any-problem.testkit.ts";
import { workspace } from "./cli.testkit.ts";

const NO_SHRINKING = ["--shrink-time", 0];
beforeEach((context) => requireTools(context, "gcc"));

test("three programs go from a failure to a tiny input, whose replay runs it, and a fix is confirmed", async () => {
  const { storm, json, shell, write } = workspace(THREE);
  const { stdout, exitCode } = await storm("stress", "wrong.c", "right.c", "gen.c");
  expect(exitCode).toBe(1);
  expect(stdout).toMatch(
    /^solution wrong.c, reference right.c, generator gen.c \{seed\}, checker tokens\nWA on iteration/,
  );
  expect(stdout).toMatch(
    /Smallest input\n {2}3\n {2}(7 1 1|1 7 1|1 1 7)\n\nExpected\n {2}7\n {2}\^\n\nActual\n {2}8\n {2}\^\n.*keeps\s+these\s+rules/s,
  );
  write("gen.c", THREE["gen.c"].replace("rand() % 40", "rand() % 2"));
  const replayed = JSON.parse(
    (await shell(`${stdout.trim().split("\n").at(-1)} --json --shrink-time 0`)).stdout,
  );
  expect(replayed.failure).toMatchObject({ verdict: "WA", expected: "7\n", stdout: "8\n" });
  write("wrong.c", largest());
  expect(await json("stress", "wrong.c", "right.c", "gen.c", "--iters", 5)).toMatchObject({
    ok: true,
    retried: 2,
  });
});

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

const checker = (body) =>
  inC(
    `int found = -1, best; fscanf(fopen(argv[2], "r"), "%d", &found); fscanf(fopen(argv[3], "r"), "%d", &best); ${body}`,
  );

test.each([
  ["generator", inC('puts("1\\n5");'), /the generator \S+other.c repeats itself/],
  ["generator", inC(""), /the generator \S+other.c, given \d+, printed nothing/],
  ["reference", inC("abort();"), /the reference \S+other.c crashes: killed by SIGABRT/],
  ["reference", "nonsense", /the reference \S+other.c does not compile/],
  [
    "validator",
    inC('fputs("n is too small", stderr); return 3;'),
    /wrote an illegal input: other.c says "n is too small"/,
  ],
  ["checker", checker("return 1;"), /the checker rejects the own output of the reference/],
  [
    "checker",
    checker("if (found != best) abort();"),
    /the checker \S+other.c fails: killed by SIGABRT.*, on the output "\d+/,
  ],
  [
    "checker",
    checker("return found > best ? 3 : 0;"),
    /says FAIL.*the output is better than the expected answer/,
  ],
])("a fault of the %s is its own, and no verdict: %#", async (role, source, message) => {
  const program = role === "generator" ? "right.c" : "wrong.c";
  await expect(stressing({ "other.c": source }, { [role]: "other.c" }, { program })).rejects.toThrow(message);
});

test("a reference that crashes ends the run with exit 2, and its input is saved", async () => {
  const { json, path } = workspace({ ...THREE, "crash.c": largest("if (n > 20) return 5;") });
  const { exitCode, error } = await json("stress", "right.c", "crash.c", "gen.c");
  expect(exitCode).toBe(2);
  expect(Number.parseInt(readFileSync(path(/saved as (\S+)/.exec(error)[1]), "utf8"), 10)).toBeGreaterThan(
    20,
  );
});

test.each([
  ["tokens", 'printf("%d.0", best); return 0;', /use the checker float:1e-6/],
  ["float:1e-6", 'printf("%d.0000001", best); return 0;', undefined],
  ["exact", 'printf(" ");', /blanks or line breaks/],
  ["own.c", "best++;", undefined],
  ["own.c", "best--;", /too low/],
  ["kattis.c", "best++;", undefined],
  ["kattis.c", "best--;", /too low/],
])("the checker %s on a solution that does %s", async (name, twist, message) => {
  const files = {
    "a.c": largest(twist),
    "own.c": checker('if (found < best) return fputs("wrong answer too low", stderr), 1;'),
    "kattis.c":
      inC(`int found, best; scanf("%d", &found); fscanf(fopen(argv[2], "r"), "%d", &best); if (found >= best) return 42;
      char path[99]; fputs("too low", fopen(strcat(strcpy(path, argv[3]), "judgemessage.txt"), "w")); return 43;`),
  };
  const { failure } = await stressing(files, { checker: name }, { program: "a.c", iterations: 5 });
  expect(failure?.detail).toEqual(message && expect.stringMatching(message));
});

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

describe("an interactive problem", () => {
  const [solver, judge] = ["main.c", "interactor.c"].map((name) =>
    readFileSync(example("guess", name), "utf8"),
  );
  const secrets = inC('printf("1000 %d\\n", 1 + atoi(argv[1]) % 1000);');
  const kattis = judge.replace("return 0;", "return 42;").replaceAll("stderr), 1;", "stderr), 43;");
  const play = (solution, interactor = judge) =>
    stressing(
      { "a.c": solution, "right.c": solver, "gen.c": secrets, "i.c": interactor },
      { interactor: "i.c" },
      { program: "a.c", iterations: 3 },
    );

  test.each([
    ["a right solution", solver, undefined],
    [
      "no flush",
      solver.replace("fflush(stdout);", ""),
      { verdict: "TLE", hint: expect.stringMatching(/^Flush/) },
    ],
    ["a crash, which the interactor then objects to", inC("abort();"), { verdict: "RE" }],
    [
      "a crash after the interactor's rejection",
      inC('for (int i = 0; i < 10; i++) puts("0"); fflush(stdout); while (getchar() != EOF); abort();'),
      { verdict: "WA" },
    ],
  ])("in both conventions: %s", async (_, solution, failure) => {
    for (const interactor of [judge, kattis]) {
      expect((await play(solution, interactor)).failure).toEqual(failure && expect.objectContaining(failure));
    }
  });

  test("the solution and the reference get their arguments", async () => {
    const picky = solver.replace(
      /int main\(.*?\) \{/,
      "int main(int argc, char **argv) { if (argc < 2) return 9;",
    );
    const files = { "right.c": picky, "gen.c": secrets, "i.c": judge };
    const programs = { reference: "right.c go", interactor: "i.c" };
    expect((await stressing(files, programs, { program: "right.c go", iterations: 1 })).ok).toBe(true);
    expect((await stressing(files, programs, { iterations: 1 })).failure.verdict).toBe("RE");
  });

  test("the dialogue is kept and saved", async () => {
    const { failure } = await play(inC('scanf("%*d"); puts("0"); fflush(stdout); scanf("%*s");'));
    expect(failure.dialogue.map(({ from }) => from)).toEqual(["interactor", "solution", "interactor"]);
    expect(readFileSync(failure.minimal.replace(/in$/, "interaction"), "utf8")).toBe("<1000\n>0\n<higher\n");
  });

  test("an interactor that crashes blames no solution", async () => {
    const fragile = judge.replace("puts(guess <", "if (guess == 0) __builtin_trap();\nputs(guess <");
    await expect(play(inC('puts("0"); fflush(stdout); scanf("%*d%*s");'), fragile)).rejects.toThrow(
      /the interactor \S+ fails/,
    );
  });

  test("an interactor that only passes the answers on has them compared", async () => {
    const relay = inC(
      'int x; fscanf(fopen(argv[1], "r"), "%*d%d", &x); printf("1 %d\\n", x); fflush(stdout); scanf("%d", &x); fprintf(fopen(argv[2], "w"), "%d", x);',
    );
    const run = (program) =>
      stressing(
        { "gen.c": secrets, "i.c": relay, "a.c": largest("best++;") },
        { interactor: "i.c" },
        { program, iterations: 2 },
      );
    expect([(await run("right.c")).ok, (await run("a.c")).failure.verdict]).toEqual([true, "WA"]);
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
