import { existsSync, readFileSync } from "node:fs";
import { dirname } from "node:path";
import { beforeEach, expect, test } from "vitest";
import { inC, largest, THREE } from "../../scripts/cli/any-problem.testkit.ts";
import { printed, workspace } from "../../scripts/cli/cli.testkit.ts";
import { stress, validate } from "../../scripts/library.ts";
import { requireTools, scratchFolder } from "../toolchain.testkit.ts";

beforeEach((context) => requireTools(context, "gcc"));

const FILES = {
  ...THREE,
  "sized.c": inC(`int n = atoi(argv[1]); srand(atoi(argv[2])); printf("%d\\n", n);
    while (n--) printf("%d%c", 1 + rand() % 99, n ? 32 : 10);`),
  /** It looks to the right of each number for one that differs by 30 or more, which is soon found in a random list. */
  "scan.c": inC(`static volatile int a[99999]; int n, best = 0; scanf("%d", &n);
    for (int i = 0; i < n; i++) { scanf("%d", a + i); if (a[i] > best) best = a[i]; }
    for (int i = 0; i < n; i++) for (int j = i; j < n && abs(a[j] - a[i]) < 30; j++);
    printf("%d\\n", best);`),
  "slow.c": largest("if (n > 1000) for (;;);"),
};

function slowest(program, problem, options = {}, files = {}) {
  const { path } = workspace({ ...FILES, ...files });
  const placed = Object.entries({ reference: "right.c", ...problem }).map(([role, words]) => [
    role,
    path(words),
  ]);
  const own = { program: path(program), problem: Object.fromEntries(placed), out: path("out") };
  return stress({ ...own, slowest: true, iterations: 20, ...options });
}

test("it climbs to a TLE that no generated input has, although the reference is too slow, and replays it", async () => {
  const { storm, shell, path } = workspace(FILES);
  const command = ["stress", "scan.c", "slow.c", "sized.c 40000", "--slowest", "--time-limit", "100ms"];
  const { stdout, exitCode } = await storm(...command, "--iters", 200, "--report", "page.html");
  expect(exitCode).toBe(1);
  expect(stdout).toMatch(/\nTLE on an input of .*scan.c-slowest\/1.in.*not checked.*n is at most 40000/s);
  expect(readFileSync(path("page.html"), "utf8")).toMatch(/<h1 class="TLE">.*bar over.*n is at most 40000/s);
  expect(existsSync(path("storm-failures/scan.c-TLE/original.ans"))).toBe(false);

  // The search stopped at the first input over the limit, which may be only just over it.
  const replay = /Replay\n(.*)/.exec(stdout)[1].replace("100ms", "30ms");
  expect(replay).toContain("--time-limit 30ms");
  const again = JSON.parse((await shell(`${replay} --json`)).stdout);
  expect(again.failure).toMatchObject({ verdict: "TLE", retriedFrom: "storm-failures/scan.c-TLE" });
  expect(again.slowest[0].input).toBe("storm-failures/scan.c-slowest-2/1.in");
  expect(again.slowest[0].cpuMs).toBeGreaterThan(30);
});

test("a pass keeps the worst few in order, and they are not taken for saved failures", async () => {
  const { json, path } = workspace(FILES);
  const three = ["stress", "scan.c", "right.c", "gen.c"];
  const result = await json(...three, "--slowest", "--iters", 40);
  expect(result).toMatchObject({
    ok: true,
    exitCode: 0,
    search: { vouchedBy: "rules", runsAlone: 3, unchecked: 0 },
  });
  expect(result.slowest.map(Object.keys)).toEqual(Array(5).fill(["input", "cpuMs", "memoryKb"]));
  const times = result.slowest.map(({ cpuMs }) => cpuMs);
  expect(times).toEqual(times.toSorted((a, b) => b - a));
  expect(new Set(result.slowest.map(({ input }) => readFileSync(path(input), "utf8"))).size).toBe(5);
  expect(await json(...three, "--iters", 1)).toMatchObject({ ok: true, retried: 0 });
});

test("the ends of a generator's range come first", async () => {
  const files = { "edge.c": largest("if (n == 777) abort();") };
  const result = await slowest(
    "edge.c",
    { generator: "sized.c {1..777}" },
    { shrinkTimeMs: 0, iterations: 2 },
    files,
  );
  expect(result.failure).toMatchObject({ verdict: "RE", input: expect.stringMatching(/^777\n/) });
});

test("a wrong answer is a failure, is shrunk, and is retried first", async () => {
  const out = scratchFolder();
  const { path } = workspace(FILES);
  const problem = { reference: path("right.c"), generator: path("gen.c"), validator: path("validator.c") };
  const options = { program: path("wrong.c"), problem, out, slowest: true, iterations: 20 };
  const { ok, failure } = await stress(options);
  const again = await stress({ ...options, iterations: 1, shrinkTimeMs: 0 });
  expect(again.failure).toMatchObject({ verdict: "WA", retriedFrom: dirname(failure.minimal) });
  expect(ok).toBe(false);
  expect(failure).toMatchObject({ verdict: "WA", expected: "7\n", stdout: "8\n" });
});

test("a brute force is not trusted on inputs that were grown beyond the generator's", async () => {
  const files = {
    "small.c": largest("if (n > 200) best = 0;"),
    "bound.c": largest("if (n > 3000 || best > 99) return 1;"),
  };
  const problem = { reference: "small.c", generator: "gen.c", validator: "bound.c" };
  const { ok, search } = await slowest("scan.c", problem, {}, files);
  expect(ok).toBe(true);
  expect(search.vouchedBy).toBe("validator");
  expect(search.unchecked).toBeGreaterThan(0);
});

test("Ctrl-C keeps what was found", async () => {
  const { storm, path } = workspace(FILES);
  const running = storm("stress", "scan.c", "right.c", "gen.c", "--slowest", "--json");
  await printed(running.stderr, /slowest \d+ ms/);
  running.kill("SIGINT");
  const { stdout, exitCode } = await running;
  const { interrupted, slowest: kept } = JSON.parse(stdout);
  expect([exitCode, interrupted, existsSync(path(kept[0].input))]).toEqual([130, true, true]);
});

test("for Storm, inputs fit the subtask and their answers are checked", async () => {
  const { path } = workspace({ "zero.c": inC(`int cases; for (scanf("%d", &cases); cases--;) puts("0");`) });
  const options = { program: path("zero.c"), out: path("out"), slowest: true, subtask: 1, shrinkTimeMs: 0 };
  const { failure, slowest: kept } = await stress(options);
  expect(failure.verdict).toBe("WA");
  expect(validate(readFileSync(kept[0].input)).subtasks).toContain(1);
});

test.each([
  [{}, /needs a program/],
  [{ program: "a.c", sanitize: true }, /ordinary build/],
  [{ program: "a.c", iteration: 3 }, /no numbered iterations/],
])("%j is refused", async (options, message) => {
  await expect(stress({ ...options, slowest: true })).rejects.toThrow(message);
});
