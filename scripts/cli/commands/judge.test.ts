import { chmodSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { zipSync } from "fflate";
import { beforeEach, expect, test } from "vitest";
import { requireTools } from "../../../stress/toolchain.testkit.ts";
import { bruteInC, SAMPLE_TEXT, workspace } from "../cli.testkit.ts";

const DEEP = "1\n2 1 10\n4 4\n1 2 3\n";
const SHALLOW = "1\n2 1 1\n9 9\n1 2 3\n";
const PACK = {
  "pack/subtask1/1.in": DEEP,
  "pack/subtask1/1.ans": "5\n",
  "pack/subtask2/1.in": SHALLOW,
  "pack/subtask2/1.ans": "15\n",
  "pack/subtask3/1.in": SAMPLE_TEXT,
  "pack/subtask3/1.ans": "27\n",
};
const wrongAt = (answer) => bruteInC(`if (best == ${answer}) best--;`);

beforeEach((context) => requireTools(context, "gcc"));

test("subtasks are all or nothing, and the third needs the first two", async () => {
  const programs = {
    "all/a.c": bruteInC(),
    "all/b.c": wrongAt(5),
    "all/c.c": wrongAt(15),
    "all/d.c": wrongAt(27),
    "all/e.c": "?",
    "all/notes.txt": "",
  };
  const { json, storm } = workspace({ ...PACK, ...programs });
  const { results, exitCode } = await json("judge", "all", "--pack", "pack");
  expect(results.map(({ program, verdict, score }) => [program, verdict, score])).toEqual([
    ["all/a.c", "AC", 100],
    ["all/b.c", "WA", 30],
    ["all/c.c", "WA", 30],
    ["all/d.c", "WA", 60],
    ["all/e.c", "CE", 0],
  ]);
  expect(exitCode).toBe(1);
  expect(results[0].tests[0]).toMatchObject({
    name: "subtask1/1",
    verdict: "AC",
    cpuMs: expect.any(Number),
    memoryKb: expect.any(Number),
  });
  expect((await storm("judge", "all", "--pack", "pack")).stdout).toMatch(/\nd\.c +WA +30 +30 +0 +60 /);
  expect((await storm("judge", "all/a.c", "--pack", "pack")).exitCode).toBe(0);
});

test("in a folder, executables are judged whatever their names, and other files are named and left", async () => {
  const script = "#!/bin/sh\necho 27\n";
  const { json, path } = workspace({
    "t/1.in": SAMPLE_TEXT,
    "all/a.out": script,
    "all/README": "",
    "all/b.hs": "",
  });
  for (const name of ["a.out", "README"]) chmodSync(path(`all/${name}`), 0o755);
  symlinkSync("nowhere", path("all/link.c"));
  expect(await json("judge", "all", "--pack", "t")).toMatchObject({
    results: [{ program: "all/a.out", verdict: "AC" }],
    stderr: expect.stringMatching(/not judged.*all\/b.hs, all\/link.c, all\/README/),
  });
});

test.each([
  ["a.c b.py --flags=-O3", /cannot serve c and python.*STORM_CPP_FLAGS/],
  ["a.c --report x --junit ./x", /the same file/],
])("judge %s is refused before any work", async (words, error) => {
  const result = await workspace({ "a.c": "", "b.py": "" }).json("judge", ...words.split(" "));
  expect(result).toMatchObject({ exitCode: 2, error: expect.stringMatching(error) });
});

test("a failure shows the case and a shrink command that works, even from a zip", async () => {
  const { storm, shell, path } = workspace({ "a.c": wrongAt(27) });
  writeFileSync(
    path("tests.zip"),
    zipSync({ "Tests/INPUT1.TXT": Buffer.from(SAMPLE_TEXT.replaceAll("\n", "\r\n")) }),
  );
  const { stdout } = await storm("judge", "a.c", "--pack", "tests.zip");
  expect(stdout).toMatch(/WA, 0 of 100 points.*expected {2}actual\n +1 +27 +26\n/s);
  expect(await shell(stdout.trim().split("\n").at(-1))).toMatchObject({
    exitCode: 1,
    stdout: expect.stringContaining("Smallest input"),
  });
});

test("where the pack names no subtasks they follow from the inputs, and one with no test earns nothing", async () => {
  const { json } = workspace({ "a.c": bruteInC(), "loose/1.in": DEEP });
  const { results, stderr } = await json("judge", "a.c", "--pack", "loose");
  expect(results[0]).toMatchObject({ score: 70, tests: [{ subtasks: [1, 3] }] });
  expect(stderr).toContain("no test for subtask 2");
});

test.each([
  ["wrong-answer", { "pack/subtask1/1.ans": "6\n" }],
  ["illegal-input", { "pack/subtask1/2.in": "1\n40 1 1\n1\n" }],
  ["wrong-subtask", { "pack/subtask2/2.in": DEEP }],
])("%s is the pack's fault, and costs the program nothing", async (kind, damage) => {
  const result = await workspace({ ...PACK, ...damage, "a.c": bruteInC() }).json(
    "judge",
    "a.c",
    "--pack",
    "pack",
  );
  expect(result).toMatchObject({
    ok: false,
    exitCode: 2,
    packFaults: [{ kind }],
    results: [{ verdict: "AC", score: 100 }],
  });
});

test("--repeat counts how often a test fails", async () => {
  const { json } = workspace({ ...PACK, "a.c": bruteInC("if (best == 27 && coin(2)) best--;") });
  const [{ score, tests }] = (await json("judge", "a.c", "--pack", "pack", "--repeat", 40)).results;
  expect([score, tests[0].fails, tests[2].runs]).toEqual([60, 0, 40]);
  expect(tests[2].fails).toSatisfy((fails) => fails > 0 && fails < 40);
});

test("one failure among the repeats fails the test, whichever run it is", async () => {
  const copies = Array.from({ length: 12 }, (_, at) => [`many/${at}.in`, SAMPLE_TEXT]);
  const { json } = workspace({ ...Object.fromEntries(copies), "a.c": bruteInC("if (coin(2)) best--;") });
  const [{ tests }] = (await json("judge", "a.c", "--pack", "many", "--repeat", 4)).results;
  expect(tests.map(({ verdict }) => verdict)).toEqual(tests.map(({ fails }) => (fails > 0 ? "WA" : "AC")));
});

test("a program gets a clean input, however the pack stores it", async () => {
  const stored = Buffer.from(`\ufeff${SAMPLE_TEXT.replaceAll("\n", "\r\n")}`, "utf16le");
  const { json } = workspace({ "saved/1.in": stored, "a.c": bruteInC() });
  expect(await json("judge", "a.c", "--pack", "saved")).toMatchObject({
    ok: true,
    results: [{ score: 100 }],
  });
});

test("--fail-fast leaves out only what cannot change the score", async () => {
  const { json } = workspace({ ...PACK, "pack/subtask1/2.in": SHALLOW, "a.c": wrongAt(5) });
  const [{ score, tests }] = (await json("judge", "a.c", "--pack", "pack", "--fail-fast")).results;
  expect([score, tests.map(({ name }) => name)]).toEqual([30, ["subtask1/1", "subtask2/1"]]);
});

test("--junit writes XML, replaces its own file, and never the user's", async () => {
  const { storm, path } = workspace({ ...PACK, "<a&b>.c": wrongAt(27), "mine.xml": "<mine/>" });
  const run = (file) => storm("judge", "<a&b>.c", "--pack", "pack", "--junit", file);
  for (const _ of ["first", "again"]) expect((await run("out/junit.xml")).exitCode).toBe(1);
  expect(readFileSync(path("out/junit.xml"), "utf8")).toMatch(
    /<testsuite name="&#60;a&#38;b&#62;.c" tests="3" failures="1".*<failure type="WA"/s,
  );
  expect((await run("mine.xml")).exitCode).toBe(2);
  expect(readFileSync(path("mine.xml"), "utf8")).toBe("<mine/>");
});
