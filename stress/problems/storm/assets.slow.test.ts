// Builds the C++ that a pack ships, and holds it to the TypeScript validator and checker.
import { execFileSync, spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { compareOutput } from "../../../checkers/storm/output.ts";
import { validateInput } from "../../../checkers/storm/validate.ts";
import { shippedPath } from "../../files/shipped.ts";
import { bytes, folderWith, smallPack } from "../../packs/packs.testkit.ts";
import { writePack } from "../../packs/write.ts";
import { requireTools, scratchFolder } from "../../toolchain.testkit.ts";

const SAMPLE = readFileSync(shippedPath("cases", "sample.in"), "utf8");

async function built(context, format, source, standard) {
  requireTools(context, "g++");
  const root = scratchFolder();
  await writePack(smallPack(), join(root, "storm"), { format, force: false });
  const flags = [`-std=${standard}`, "-Wall", "-Wextra", "-Werror"];
  execFileSync("g++", [...flags, "-o", join(root, "program"), join(root, "storm", source)]);
  return (args, input) => spawnSync(join(root, "program"), args, { input, encoding: "utf8" });
}

const caseOf = (n, m, k, v = 1, e = 0) =>
  `${n} ${m} ${k}\n${Array(n).fill(v).join(" ")}\n${`1 2 ${e}\n`.repeat(m)}`;
const fileOf = (...cases) => `${cases.length}\n${cases.join("")}`;

const AT_THE_LIMITS = [
  ...[0, 5, 6].map((count) => fileOf(...Array(count).fill(caseOf(2, 1, 1)))),
  ...[0, 9, 10, 18, 19, 64].map((k) => fileOf(caseOf(2, 1, k))),
  ...[1e8, 1e8 + 1, 2 ** 32, "18446744073709551617"].flatMap((weight) => [
    fileOf(caseOf(2, 1, 1, weight)),
    fileOf(caseOf(2, 1, 1, 1, weight)),
  ]),
  ...[749, 750].map((n) => fileOf(caseOf(n, 1, 1), caseOf(2, 748, 2))),
  ...[499_999, 500_000].map((n) => fileOf(caseOf(n, 1, 1))),
  ...[106_783, 106_784].map((n) => fileOf(caseOf(2, 1, 18), caseOf(n, 1, 1))),
  fileOf(caseOf(2, 0, 1)),
  fileOf(caseOf(1, 1, 1)),
  SAMPLE,
];

/** Every byte of a small file deleted, and preceded by or replaced with bytes that matter to the grammar. */
function damaged(file) {
  return [...`${file} `].flatMap((_, at) => [
    file.slice(0, at),
    ...["", "0", "2", "3", " ", "\n"].map((byte) => file.slice(0, at) + byte + file.slice(at + 1)),
    ...["0", " ", "\n", "\r", "\t", "-", "+", "\0", "\ufeff"].map(
      (byte) => file.slice(0, at) + byte + file.slice(at),
    ),
  ]);
}

test.for([
  { format: "uoj", source: "val.cpp", standard: "c++03", codes: [0, 3], prefix: "st", damage: true },
  {
    format: "kattis",
    source: "input_validators/validator.cpp",
    standard: "c++17",
    codes: [42, 43],
    prefix: "",
  },
])("the $format validator agrees with validateInput", async (row, context) => {
  const run = await built(context, row.format, row.source, row.standard);
  const [valid, invalid] = row.codes;
  const outcomes = new Set();
  for (const file of new Set([...AT_THE_LIMITS, ...(row.damage ? damaged("1\n2 1 1\n10 0\n1 2 5\n") : [])])) {
    const { ok, subtasks } = validateInput(bytes(file));
    const shown = JSON.stringify(file.slice(0, 60));
    expect(run([], file).status, shown).toBe(ok ? valid : invalid);
    outcomes.add(String(subtasks));
    for (const id of ok ? [0, 1, 2, 3] : []) {
      const fits = id === 0 || subtasks.includes(id);
      expect(run(["--group", row.prefix + id], file).status, `${shown} in ${id}`).toBe(
        fits ? valid : invalid,
      );
    }
  }
  expect([...outcomes].sort()).toEqual(["1,2,3", "1,3", "2,3", "3", "undefined"]);
  expect(run(["--group", "4"], SAMPLE).status).toBe(invalid);

  // The one documented difference.
  const streets = Array.from({ length: 11 }, (_, at) => `${2 * at + 1} ${2 * at + 2} 0\n`).join("");
  const aboveCap = `1\n22 11 11\n${Array(22).fill(1e8).join(" ")}\n${streets}`;
  expect([validateInput(bytes(aboveCap)).ok, run([], aboveCap).status]).toEqual([false, valid]);
});

test("the checker agrees with compareOutput", async (context) => {
  const run = await built(context, "hydro", "testdata/chk.cpp", "c++03");
  const verdicts = {
    ok: [0, "ok "],
    "wrong-answer": [1, "wrong answer "],
    "wrong-format": [2, "wrong output format "],
    fail: [3, "FAIL "],
  };
  const right = "27\n0\n";
  const large = [
    "9223372036854775807",
    "9223372036854775808",
    "-9223372036854775808",
    "-9223372036854775809",
  ];
  const outputs = [
    ...damaged(right),
    ...large,
    "9".repeat(99),
    "27.0 0",
    "27 0 1 x",
    "28 x",
    "27\f0",
    "27 0\v",
  ];
  const trials = [...new Set(outputs)].map((output) => [output, right]);
  trials.push([right, `\ufeff${right}`], ["", "27 x"], ["28", "27 x"], ["", ""]);
  const root = scratchFolder();
  const seen = new Set();
  for (const [output, answer] of trials) {
    folderWith({ output, answer }, root);
    const { status, stderr } = run(["input", join(root, "output"), join(root, "answer")], "");
    const expected = compareOutput(bytes(output), bytes(answer)).status;
    const [code, prefix] = verdicts[expected];
    expect([status, stderr.slice(0, prefix.length)], JSON.stringify([output, answer])).toEqual([
      code,
      prefix,
    ]);
    seen.add(expected);
  }
  expect(seen.size).toBe(4);
});

test("the shipped solution builds as C++11 and answers the sample", async (context) => {
  const run = await built(context, "uoj", "std.cpp", "c++11");
  expect(run([], SAMPLE).stdout).toBe(readFileSync(shippedPath("cases", "sample.ans"), "utf8"));
});
