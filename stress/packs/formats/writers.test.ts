import { createHash } from "node:crypto";
import { expect, test } from "vitest";
import { parse } from "yaml";
import { stormOutline } from "../../problems/storm/assets.ts";
import { laidOut, packOf, programOf } from "../adapt/adapt.testkit.ts";
import { PACK_FORMATS } from "./names.ts";
import { mostTests } from "./writers.ts";

const layOut = (format, groups = ["sample", 1, 1, 2, 3]) => laidOut(packOf(groups, stormOutline()), format);

const sha256 = (text) => createHash("sha256").update(text, "latin1").digest("hex");

test.each(PACK_FORMATS.filter((format) => format !== "luogu"))(
  "%s has clean text, a solution, and a manifest of every file",
  (format) => {
    const { "manifest.json": json, ...files } = layOut(format).files;
    for (const [path, text] of Object.entries(files)) {
      expect(text, path).toMatch(/\n$/);
      expect(text, path).not.toMatch(/\{\{\w+\}\}|\r|\xEF\xBB\xBF|undefined/);
    }
    expect(Object.values(files)).toContain(
      Buffer.from(stormOutline().solution.files[0].data).toString("latin1"),
    );
    const { tests, otherFiles } = JSON.parse(json);
    const listed = [...tests.flatMap(({ input, answer }) => [input, answer]), ...otherFiles];
    expect(new Map(listed.map((file) => [file.path, file.sha256]))).toEqual(
      new Map(Object.entries(files).map(([path, text]) => [path, sha256(text)])),
    );
  },
);

test("the keys of manifest version 1 stay as released", () => {
  const entry = (at, folder, subtask) => ({
    name: `0${at}-t`,
    sample: subtask === null,
    subtask,
    purpose: `purpose ${at}`,
    remake: `remake ${at}`,
    input: { path: `${folder}/0${at}-t.in`, sha256: sha256(`input ${at}\n`) },
    answer: { path: `${folder}/0${at}-t.ans`, sha256: sha256(`answer ${at}\n`) },
  });
  expect(JSON.parse(layOut("plain", ["sample", 1, 2, 3]).files["manifest.json"])).toMatchObject({
    formatVersion: 1,
    problem: "storm",
    format: "plain",
    seed: "s",
    tests: [entry(0, "sample", null), ...[1, 2, 3].map((id) => entry(id, `subtask${id}`, id))],
  });
});

test("the statements carry the limits and the subtasks", () => {
  const markdown = layOut("hydro").files["problem.md"];
  for (const fact of ["2 s", "512 MB", "1,000,000.", "100,000,000", "2,000,000,000", "5 5 2\n", "27\n"]) {
    expect(markdown).toContain(fact);
  }
  expect(markdown).toMatch(/\| 1 \| 30 \|.* 1,500.*\n\| 2 \| 30 \|.* 9\..*\n\| 3 \| 40 \|.* 1 and 2/);
  const latex = layOut("kattis").files["problem_statement/problem.en.tex"];
  expect(latex).toMatch(/^\\problemname\{Storm\}\n/);
  expect(latex).toContain("$1\\,000\\,000$");
});

test("UOJ's subtasks are ranges of the numbered tests", () => {
  const { files } = layOut("uoj");
  const lines = files["problem.conf"].trim().split("\n");
  expect(Object.fromEntries(lines.map((line) => line.split(" ")))).toMatchObject({
    n_tests: "4",
    n_ex_tests: "1",
    n_sample_tests: "1",
    time_limit: "2",
    memory_limit: "512",
    subtask_end_1: "2",
    subtask_end_2: "3",
    subtask_end_3: "4",
    subtask_score_3: "40",
    subtask_dependence_3: "many",
    subtask_dependence_3_1: "1",
    subtask_dependence_3_2: "2",
  });
  expect([files["ex_storm1.in"], files["storm4.ans"]]).toEqual(["input 0\n", "answer 4\n"]);
});

test("Kattis' last group repeats the tests that it depends on", () => {
  const { files } = layOut("kattis");
  const inputs = Object.keys(files).filter((path) => /group3\/.*\.in$/.test(path));
  expect(inputs.sort().map((path) => files[path])).toEqual([1, 2, 3, 4].map((at) => `input ${at}\n`));
  expect(parse(files["data/secret/group3/testdata.yaml"])).toEqual({
    on_reject: "break",
    grader_flags: "min",
    accept_score: 40,
    range: "0 40",
    input_validator_flags: "--group 3",
  });
  expect(parse(files["problem.yaml"])).toMatchObject({
    type: "scoring",
    grading: { show_test_data_groups: true },
    limits: { memory: 512 },
  });
});

test("DMOJ's batch n is subtask n, and the sample comes last", () => {
  expect(parse(layOut("dmoj").files["init.yml"]).test_cases).toMatchObject([
    { points: 30, batched: [{ in: "01-t.in", out: "01-t.ans" }, { in: "02-t.in" }] },
    { points: 30, batched: [{ in: "03-t.in" }] },
    { points: 40, dependencies: [1, 2], batched: [{ in: "04-t.in" }] },
    { points: 0, in: "00-t.in", out: "00-t.ans" },
  ]);
});

test.each([
  [30, 0],
  [31, 1],
  [47, 1],
  [48, 2],
  [101, 3],
])("%d tests pass %d of Hydro's caps", (count, caps) => {
  expect(layOut("hydro", ["sample", 1, 2, ...Array(count - 2).fill(3)]).warnings).toHaveLength(caps);
});

test("a judge's format refuses an empty subtask", () => {
  expect(() => layOut("uoj", ["sample", 1, 3])).toThrow("needs a test in subtask 2");
});

test("LibreOJ counts dependencies from 0, and SYZOJ lists the cases again", () => {
  const { files } = layOut("loj");
  expect(parse(files["libreoj.yaml"])).toMatchObject({
    timeLimit: 2000,
    memoryLimit: 512,
    checker: { type: "integers" },
    subtasks: [
      { points: 30 },
      { points: 30 },
      { scoringType: "GroupMin", dependencies: [0, 1], testcases: [{ inputFile: "04-t.in" }] },
    ],
  });
  expect(parse(files["data.yml"]).subtasks[2]).toEqual({
    score: 40,
    type: "min",
    cases: ["01-t", "02-t", "03-t", "04-t"],
  });
});

test("a checker is one of LibreOJ's 40 files", () => {
  expect([mostTests(stormOutline(), "loj"), mostTests(packOf([]), "loj")]).toEqual([20, 19]);
  const warnings = (count) => layOut("loj", [1, 2, ...Array(count - 2).fill(3)]).warnings;
  expect([warnings(20), warnings(21)]).toEqual([[], [expect.stringContaining("20 tests")]]);
});

test("Luogu gets only its own files, each name with one run of digits", () => {
  const { files, steps } = layOut("luogu");
  expect(Object.keys(files).filter((path) => !/^\d+\.(in|ans)$/.test(path))).toEqual([
    "checker.cpp",
    "config.yml",
  ]);
  const config = Object.entries(parse(files["config.yml"]));
  expect(
    config.map(([input, { subtaskId, score }]) => `${files[input].trim()}: ${subtaskId} ${score}`),
  ).toEqual([
    "input 0: 0 0",
    ...["1: 1 30", "2: 1 30", "3: 2 30", "1: 3 40", "2: 3 40", "3: 3 40", "4: 3 40"].map(
      (row) => `input ${row}`,
    ),
  ]);
  expect(steps.join()).toContain("minimum");
});

test("CMS counts its tests from 0, under lines that sum to 100", () => {
  const { files } = layOut("cms");
  const runs = files["gen/GEN"].split("# ST: ").slice(1);
  expect(runs.map((run) => [Number.parseInt(run, 10), run.match(/^#COPY: /gm).length])).toEqual([
    [0, 1],
    [30, 2],
    [30, 1],
    [40, 4],
  ]);
  expect(parse(files["task.yaml"])).toMatchObject({ n_input: 8, time_limit: 2, infile: "", outfile: "" });
  expect([files["input/input0.txt"], files["output/output7.txt"]]).toEqual(["input 0\n", "answer 4\n"]);
  expect(files["statement/statement.pdf"]).toMatch(/^%PDF.*A storm is passing/s);
});

test("DOMjudge has the limit, and says that it loses the subtasks", () => {
  const { files, warnings } = layOut("domjudge");
  expect(files["domjudge-problem.ini"]).toBe("timelimit = 2\n");
  expect(Object.keys(files).filter((path) => /^data\/secret\/[^/]*\.in$/.test(path))).toHaveLength(4);
  expect(warnings).toEqual([expect.stringContaining("no subtasks")]);
});

test("UOJ rounds a time limit up, and says so", () => {
  const { files, warnings } = laidOut(packOf([1], { limits: { timeMs: 1500, memoryMb: 64 } }), "uoj");
  expect(files["problem.conf"]).toContain("time_limit 2\n");
  expect(warnings).toEqual([expect.stringContaining("1500 ms became 2 s")]);
});

test.each(["yes", "a: b # c", "12:30", "[x]"])("the name %j stays text", (name) => {
  const { files } = laidOut(packOf([1], { name }), "hydro");
  expect(parse(files["problem.yaml"], { version: "1.1" })).toEqual({ title: name });
});

const python = { ...programOf({ "c.py": "" }), convention: "testlib" };
const java = { ...programOf({ "C.java": "" }), convention: "testlib" };

test.each([
  ["uoj", { checker: python }, "c.py cannot go in: the judge cannot build python"],
  ["kattis", { checker: java }, "only C, C++ and Python can be adapted"],
  ["hydro", { checker: { ...python, convention: "syzoj" } }, "SYZOJ's names"],
  ["hydro", { interactor: { ...python, needsChecker: true } }, "no checker after an interactor"],
  ["cms", { interactor: python }, "needs a manager"],
])("%s refuses what it cannot judge (%#)", (format, parts, message) => {
  expect(() => laidOut(packOf([1], parts), format)).toThrow(message);
});

test.each([
  [{ checker: { ...programOf({ "c.cpp": "quitp(0.5);" }), convention: "testlib" } }, "c.cpp can give part"],
  [{ validators: [{ ...java, accepts: [0] }] }, "validator C.java is left out"],
])("what is lost is named (%#)", (parts, message) => {
  expect(laidOut(packOf([1], parts), "uoj").warnings).toEqual([expect.stringContaining(message)]);
});

test("an answer near Kattis' usual output limit raises it", () => {
  const pack = packOf([1]);
  const large = { ...pack, tests: [{ ...pack.tests[0], answer: Buffer.alloc(5 * 2 ** 20) }] };
  const limitOf = (own) => parse(laidOut(own, "domjudge").files["problem.yaml"]).limits.output;
  expect([limitOf(pack), limitOf(large)]).toEqual([undefined, 10]);
});
