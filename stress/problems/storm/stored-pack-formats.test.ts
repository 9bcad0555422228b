// Packs as other people write them for each judge: none has a manifest.
import { symlinkSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import {
  folderWith,
  named,
  pairs,
  placements,
  text,
  zipBytes,
  zipLink,
  zipWith,
} from "../../packs/packs.testkit.ts";
import { readPack } from "./stored-pack.ts";

const read = (files) => readPack(folderWith(files));

const UOJ = `n_tests 4
n_ex_tests 2
n_sample_tests 1
input_pre s
input_suf in
output_pre s
output_suf ans
n_subtasks 3
subtask_end_1 1
subtask_score_1 30
subtask_end_2 2
subtask_score_2 30
subtask_end_3 4
subtask_score_3 40
`;
const HYDRO = `subtasks:
  - {id: 3, score: 40, cases: [{input: s3.in, output: s3.ans}, {input: s1.in, output: s1.ans}]}
  - {id: 1, cases: [{input: s1.in, output: s1.ans}]}
  - {id: 2, cases: [{input: s2.in, output: s2.ans}, {input: S1.IN, output: s1.ans}]}
`;
const DMOJ = `test_cases:
- {points: 0, batched: [{in: s0.in, out: s0.ans}]}
- {points: 3, batched: [{in: s1.in, out: s1.ans}]}
- {points: 3, out: s2.ans, batched: [{in: s2.in}]}
- {points: 4, dependencies: [2, 3], batched: [{in: ./s3.in, out: s3.ans}]}
`;

describe.each([
  {
    format: "uoj",
    config: "problem.conf",
    body: UOJ,
    files: pairs("s1", "s2", "s3", "s4", "ex_s1", "ex_s2"),
    expected: ["ex_s1 sample", "s1 [1]", "s2 [2]", "s3 [3]", "s4 [3]", "ex_s2 []"],
    reweighted: UOJ.replace("_3 40", "_3 10"),
  },
  {
    format: "hydro",
    config: "config.yaml",
    body: HYDRO,
    files: pairs("s1", "s2", "s3"),
    expected: ["s1 [1,2]", "s2 [2]", "s3 [3]"],
    reweighted: HYDRO.replace("40", "10"),
  },
  {
    format: "dmoj",
    config: "init.yml",
    body: DMOJ,
    files: pairs("s0", "s1", "s2", "s3"),
    expected: ["s0 sample", "s1 [1]", "s2 [2]", "s3 [3]"],
    reweighted: DMOJ.replace("points: 4", "points: 1"),
  },
])("$format", ({ format, config, body, files, expected, reweighted }) => {
  test.each([
    ["LF", body],
    ["a BOM and CRLF", `\ufeff${body.replaceAll("\n", "\r\n")}`],
    ["UTF-16", Buffer.from(`\ufeff${body}`, "utf16le")],
  ])("a configuration with %s is read, inside wrapper folders", async (_how, data) => {
    const wrapped = Object.entries({ ...files, [config]: data }).map(([path, file]) => [
      `a\\b\\${path}`,
      file,
    ]);
    const pack = await readPack(zipWith(Object.fromEntries(wrapped)));
    expect(pack).toMatchObject({ format, warnings: [] });
    expect(placements(pack)).toEqual(expected);
    expect(pack.tests.map(({ answer }) => text(answer))).toEqual(pack.tests.map(({ name }) => `${name}.ans`));
  });

  test("other points make the scheme foreign", async () => {
    const pack = await read({ ...files, [config]: reweighted });
    expect(pack.tests.map(({ subtasks }) => subtasks)).toEqual(expected.map(() => undefined));
    expect(pack.warnings).toEqual([expect.stringContaining("not Storm's 3 (30/30/40 points)")]);
  });

  test("a missing input is an error; a missing answer and an unlisted test are warnings", async () => {
    const without = (path) => Object.fromEntries(Object.entries(files).filter(([other]) => other !== path));
    await expect(read({ ...without("s2.in"), [config]: body })).rejects.toThrow(
      `${config} names the input s2.in`,
    );
    const pack = await read({ ...without("s2.ans"), ...pairs("s9"), [config]: body });
    expect(placements(pack)).toEqual(expected);
    expect(pack.warnings).toEqual([
      `${config} names the answer s2.ans, which is missing`,
      expect.stringMatching(/^left out.*: s9.in$/),
    ]);
  });
});

test.each([
  ["problem.conf", `${UOJ}n_tests 4\n`, "sets n_tests twice"],
  ["problem.conf", UOJ.replace("n_tests 4", "n_tests four"), '"four" for "n_tests"'],
  ["problem.conf", UOJ.replace("n_tests 4", "n_tests 99999999999"), "a whole number up to"],
  ["problem.conf", UOJ.replace("end_2 2", "end_2 7"), "subtask_end_2 from 2 to 4"],
  ["problem.conf", "n_tests = 4", "line 1 of problem.conf"],
  ["config.yaml", "subtasks: [", "config.yaml is not valid YAML"],
  ["config.yaml", "subtasks: 3", 'no list for "subtasks"'],
  ["init.yml", "test_cases: [{generator_args: [1]}]", "no input file"],
  ["init.yml", "test_cases: []", "lists no tests"],
  ["init.yml", "archive: gone.zip", "archive gone.zip, which is missing"],
])("a faulty %s is refused (%#)", async (config, body, message) => {
  const files = { ...pairs("s1", "s2", "s3", "s4", "ex_s1", "ex_s2"), [config]: body };
  await expect(read(files)).rejects.toThrow(message);
});

test("UOJ's default names, with no subtasks", async () => {
  const pack = await read({ "problem.conf": "n_tests 1", ...named("input1.txt", "output1.txt") });
  expect([placements(pack), text(pack.tests[0].answer)]).toEqual([["input1 ?"], "output1.txt"]);
});

test("Hydro finds unlisted cases by name, and keeps a name that looks like a number", async () => {
  const byName = "subtasks: [{id: 1, score: 30}, {id: 2, score: 30}, {id: 3, score: 40}]";
  expect(placements(await read({ "config.yaml": byName, ...pairs("s1-1", "s2-1", "s3-1") }))).toEqual([
    "s1-1 [1]",
    "s2-1 [2]",
    "s3-1 [3]",
  ]);
  expect(placements(await read({ "config.yaml": "time: 2s", ...pairs("1") }))).toEqual(["1 ?"]);
  const numeric = { "config.yaml": "cases: [{input: 01, output: 01.a}]", ...named("01", "01.a") };
  expect(placements(await read(numeric))).toEqual(["01 ?"]);
});

test.each(["config.yaml", "init.yml"])("an empty %s is pointed out", async (config) => {
  const pack = await read({ [config]: "", ...pairs("1") });
  expect([placements(pack), pack.warnings]).toEqual([["1 ?"], [expect.stringContaining("found by name")]]);
});

test("another tool's config.yaml does not make a Hydro pack", async () => {
  expect(await read({ "config.yaml": "theme: dark", ...pairs("1") })).toMatchObject({ format: "loose" });
});

test("DMOJ's archive is opened, in a zip too", async () => {
  const files = {
    "init.yml": `archive: data.zip\n${DMOJ}`,
    "data.zip": zipBytes(pairs("s0", "s1", "s2", "s3")),
  };
  for (const store of [folderWith, zipWith]) {
    const pack = await readPack(store(files));
    expect([placements(pack), pack.warnings]).toEqual([["s0 sample", "s1 [1]", "s2 [2]", "s3 [3]"], []]);
  }
});

describe("kattis", () => {
  const SECRET = "storm/data/secret";
  const files = {
    ...pairs("storm/data/sample/1", `${SECRET}/g1/a`, `${SECRET}/g2/b`, `${SECRET}/g3/c`),
    [`${SECRET}/g1/testdata.yaml`]: "\ufeffaccept_score: 30\r\n",
    [`${SECRET}/g2/testdata.yaml`]: "range: 0 30",
    [`${SECRET}/g3/test_group.yaml`]: "max_score: 40",
  };
  const expected = ["sample/1 sample", "secret/g1/a [1]", "secret/g2/b [2]", "secret/g3/c [3]"];
  const links = { "g3/x.in": "../g1/a.in", "g3/x.ans": "../g1/a.ans", "g3/earlier": "../g2" };

  test("a test repeated as a link or a copy comes back once", async () => {
    const linked = folderWith(files);
    for (const [path, target] of Object.entries(links)) symlinkSync(target, join(linked, SECRET, path));
    const zipped = Object.entries(links).map(([path, target]) => [`${SECRET}/${path}`, zipLink(target)]);
    const copies = {
      [`${SECRET}/g3/x.in`]: `${SECRET}/g1/a.in`,
      [`${SECRET}/g3/x.ans`]: `${SECRET}/g1/a.ans`,
    };
    const stores = [
      linked,
      zipWith({ ...files, ...Object.fromEntries(zipped) }),
      folderWith({ ...files, ...copies }),
    ];
    for (const store of stores) {
      const pack = await readPack(store);
      expect(pack).toMatchObject({ format: "kattis", warnings: [] });
      expect(placements(pack)).toEqual(expected);
    }
  });

  test("a copy in the same group, or with another answer, stays a test of its own", async () => {
    const copies = {
      [`${SECRET}/g1/twin.in`]: `${SECRET}/g1/a.in`,
      [`${SECRET}/g1/twin.ans`]: `${SECRET}/g1/a.ans`,
      [`${SECRET}/g3/x.in`]: `${SECRET}/g1/a.in`,
      [`${SECRET}/g3/x.ans`]: "other",
    };
    const found = placements(await read({ ...files, ...copies }));
    expect(found.filter((line) => !expected.includes(line))).toEqual([
      "secret/g1/twin [1]",
      "secret/g3/x [3]",
    ]);
  });

  test("folders that only sort the tests are not subtasks", async () => {
    const pack = await read(pairs("data/secret/big/1", "data/secret/random/1", "data/secret/small/1"));
    expect(placements(pack)).toEqual(["big/1 ?", "random/1 ?", "small/1 ?"]);
  });
});

describe("groups become Storm's subtasks", () => {
  const DEEP = "1\n2 1 10\n4 4\n1 2 3\n";
  const WIDE = `1\n1500 1 1\n${Array(1500).fill(0).join(" ")}\n1 2 0\n`;
  const subtasksOf = ({ tests }) => tests.map(({ subtasks }) => subtasks?.join());
  const three = pairs("s1", "s2", "s3");
  const POINTS = [30, 30, 40];

  test("by their points and by what their inputs fit, whatever their names", async () => {
    const groups = { a: [40, "?"], lowk: [30, WIDE], small: [30, DEEP] };
    const files = Object.entries(groups).flatMap(([name, [points, input]]) => [
      [`data/secret/${name}/1.in`, input],
      [`data/secret/${name}/testdata.yaml`, `accept_score: ${points}`],
    ]);
    expect(subtasksOf(await read(Object.fromEntries(files)))).toEqual(["3", "2", "1"]);
  });

  test("but numbered ones keep their order when only one holds a misfit", async () => {
    const pack = await read({
      ...pairs("s2", "s3", "s4", "ex_s1", "ex_s2"),
      "s1.in": WIDE,
      "problem.conf": UOJ,
    });
    expect(placements(pack)).toContain("s1 [1]");
  });

  test.each([
    [
      "SYZOJ",
      {
        ...three,
        "data.yml": `{inputFile: "s#.in", outputFile: "s#.ans", subtasks: [${POINTS.map((score, at) => `{score: ${score}, type: min, cases: [${at + 1}]}`)}]}`,
      },
    ],
    [
      "Luogu",
      {
        ...three,
        "config.yml": POINTS.map((score, at) => `s${at + 1}.in: {score: ${score}, subtaskId: ${at}}\n`).join(
          "",
        ),
      },
    ],
    [
      "CMS",
      {
        "task.yaml": "name: storm",
        "gen/GEN": POINTS.map((score) => `# ST: ${score}\n1\n`).join(""),
        ...named(...[0, 1, 2].flatMap((at) => [`input/input${at}.txt`, `output/output${at}.txt`])),
      },
    ],
    [
      "Polygon",
      {
        "problem.xml": `<problem><judging><testset name="tests"><input-path-pattern>tests/%d</input-path-pattern><tests>${POINTS.map((points, at) => `<test group="g${at}" points="${points}"/>`).join("")}</tests></testset></judging></problem>`,
        ...named("tests/1", "tests/2", "tests/3", "statements/english/example.01"),
      },
    ],
    [
      "DMOJ's case_points",
      {
        "init.yml": "archive: t.zip\ntest_cases: {case_points: [30, 30, 40]}",
        "t.zip": zipBytes(named(...[1, 2, 3].flatMap((batch) => [`s.${batch}.1.in`, `s.${batch}.1.out`]))),
      },
    ],
  ])("in %s", async (_format, files) => {
    const pack = await read(files);
    expect([subtasksOf(pack), pack.warnings]).toEqual([["1", "2", "3"], []]);
  });
});

test("what Hydro offers for download, and the copies in Polygon's statements, are not scored tests", async () => {
  const hydro = {
    "problem.yaml": "title: Storm",
    ...pairs("testdata/1", "additional_file/big"),
    ...named("additional_file/2.in"),
  };
  expect(placements(await read(hydro))).toEqual(["additional_file/big sample", "testdata/1 ?"]);
  const polygon = named(
    "tests/01",
    "tests/01.a",
    "statement-sections/english/example.01",
    "statement-sections/english/example.01.a",
  );
  expect(placements(await read(polygon))).toEqual(["01 ?"]);
});
