import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { parse } from "yaml";
import { PACK_FORMATS } from "./names.ts";
import { layOutPack } from "./writers.ts";

const asset = (name) => readFileSync(new URL(`assets/${name}`, import.meta.url), "utf8");
const ASSETS = {
  solution: "// solution\n",
  textbookSolution: "// textbook\n",
  validator: asset("validator.cpp.in"),
  checker: asset("checker.cpp"),
  markdownStatement: asset("statement.md.in"),
  latexStatement: asset("statement.tex.in"),
};

function layOut(format, groups = ["sample", 1, 1, 2, 3]) {
  const tests = groups.map((group, at) => ({
    name: `0${at}-t`,
    group,
    purpose: `purpose ${at}`,
    remake: `remake ${at}`,
    input: Buffer.from(`input ${at}\n`),
    answer: Buffer.from(`answer ${at}\n`),
  }));
  const { files, warnings } = layOutPack({ seed: "s", tests }, format, ASSETS, {
    kind: "folder",
    name: "storm",
  });
  return {
    files: Object.fromEntries(files.map(({ path, data }) => [path, Buffer.from(data).toString()])),
    warnings,
  };
}

const sha256 = (text) => createHash("sha256").update(text).digest("hex");

test.each(PACK_FORMATS)("%s has clean text, a solution, and a manifest of every file", (format) => {
  const { "manifest.json": json, ...files } = layOut(format).files;
  for (const [path, text] of Object.entries(files)) {
    expect(text, path).toMatch(/\n$/);
    expect(text, path).not.toMatch(/\{\{\w+\}\}|\r|\ufeff|undefined/);
  }
  expect(Object.values(files)).toContain(ASSETS.solution);
  const { tests, otherFiles } = JSON.parse(json);
  const listed = [...tests.flatMap(({ input, answer }) => [input, answer]), ...otherFiles];
  expect(new Map(listed.map((file) => [file.path, file.sha256]))).toEqual(
    new Map(Object.entries(files).map(([path, text]) => [path, sha256(text)])),
  );
});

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
  expect(JSON.parse(layOut("plain", ["sample", 2]).files["manifest.json"])).toMatchObject({
    formatVersion: 1,
    problem: "storm",
    format: "plain",
    seed: "s",
    tests: [entry(0, "sample", null), entry(1, "subtask2", 2)],
  });
});

test("the statements carry the limits and the subtasks", () => {
  const markdown = layOut("hydro").files["problem.md"];
  for (const fact of [
    "2 s",
    "512 MB",
    "1,000,000.",
    "100,000,000",
    "2,000,000,000",
    "input 0\n",
    "answer 0\n",
  ]) {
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
  expect(parse(files["problem.yaml"])).toMatchObject({ type: "scoring", limits: { memory: 512 } });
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
  [48, 1],
  [49, 2],
  [101, 3],
])("%d tests pass %d of Hydro's caps", (count, caps) => {
  expect(layOut("hydro", ["sample", 1, 2, ...Array(count - 2).fill(3)]).warnings).toHaveLength(caps);
});

test("a judge's format refuses an empty subtask", () => {
  expect(() => layOut("uoj", ["sample", 1, 3])).toThrow("needs a test in subtask 2");
});
