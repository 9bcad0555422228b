import { readFileSync } from "node:fs";
import { beforeEach, describe, expect, test } from "vitest";
import { requireTools } from "../../stress/toolchain.testkit.ts";
import { example, inC, largest, stressing, THREE } from "./any-problem.testkit.ts";
import { workspace } from "./cli.testkit.ts";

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
