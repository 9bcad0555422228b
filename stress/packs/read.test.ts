// Packages as their judges' users write them. Nothing here is built or run.
import { mkdirSync, readFileSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import { describe, expect, test } from "vitest";
import { folderWith, named, pairs, smallPack, zipLink, zipWith } from "./packs.testkit.ts";
import { openPackage } from "./read.ts";
import { repositoryAround } from "./repository.ts";
import { writePack } from "./write.ts";

const open = (files) => openPackage(folderWith(files));
const subtasksOf = ({ subtasks }) =>
  subtasks.map(({ points, scoring, needs }) =>
    [points, scoring, ...needs].filter((part) => part !== undefined).join(" "),
  );
const testsOf = ({ tests }) =>
  tests.map(({ name, sample, subtasks }) => `${name}${sample ? " sample" : ""} [${subtasks}]`);
const warning = (text) => expect.arrayContaining([expect.stringContaining(text)]);

describe("a zip", () => {
  const files = {
    "p/problem.yaml": "name: Sum",
    ...pairs("p/data/secret/1"),
    "p/data/secret/2.in": zipLink("1.in"),
  };

  test("has its files on disk, and a damaged copy is made again", async () => {
    const zip = zipWith(files);
    const { tests, root } = await openPackage(zip);
    expect(tests.map(({ input }) => readFileSync(input, "utf8"))).toEqual(
      Array(2).fill("p/data/secret/1.in"),
    );
    rmSync(tests[0].answer);
    expect((await openPackage(zip)).root).toBe(root);
    expect(readFileSync(tests[0].answer, "utf8")).toBe("p/data/secret/1.ans");
  });
});

describe("links", () => {
  function linked(marks) {
    const top = folderWith({
      ...pairs("secret", "repo/shared", "repo/day1/p/data/secret/1"),
      ...named(...marks),
    });
    const folder = join(top, "repo/day1/p");
    symlinkSync("../../../../shared.in", join(folder, "data/secret/2.in"));
    symlinkSync(join(top, "secret.in"), join(folder, "data/secret/3.in"));
    return folder;
  }

  test.each([
    [["repo/.git/HEAD", "README"], 2],
    [["repo/README.md", "repo/day1/README.md"], 2],
    [[], 1],
  ])("with %j, they reach no further than the repository", async (marks, count) => {
    const { tests, warnings } = await openPackage(linked(marks));
    expect(tests.map(({ name }) => name)).toEqual(["secret/1", "secret/2"].slice(0, count));
    expect(warnings).toEqual(warning("data/secret/3.in"));
  });

  test("the home folder is never the repository", () => {
    const home = folderWith(named(".git/HEAD", "README"));
    mkdirSync(join(home, "p"));
    const { HOME } = process.env;
    process.env.HOME = home;
    try {
      expect(basename(repositoryAround(join(home, "p")))).toBe("p");
    } finally {
      process.env.HOME = HOME;
    }
  });
});

describe("Polygon", () => {
  const xml = (tests, groups = "") => `<?xml version="1.0"?>
<problem short-name="sum"><names><name language="english" value="A &amp; B"/></names>
<judging input-file=""><testset name="tests"><time-limit>1500</time-limit><memory-limit>268435456</memory-limit>
<input-path-pattern>tests/%02d</input-path-pattern><answer-path-pattern>tests/%02d.a</answer-path-pattern>
<tests>${tests}</tests><groups>${groups}</groups></testset></judging>
<files><executables><executable><source path="files/gen.cpp"/></executable></executables></files>
<assets><checker name="std::rcmp4.cpp"><source path="files/check.cpp"/></checker>
<validators><validator><source path="files/val.cpp"/></validator></validators>
<solutions><solution tag="main"><source path="solutions/a.cpp"/></solution>
<solution tag="do-not-run"><source path="solutions/b.cpp"/></solution>
<solution tag="time-limit-exceeded"><source path="solutions/c.py" type="python.pypy3-64"/></solution></solutions>
</assets></problem>`;
  const files = {
    ...named("tests/01", "tests/01.a", "files/val.cpp", "solutions/a.cpp", "solutions/c.py"),
    ...named("statements/english/example.01", "statements/english/example.01.a"),
    "files/gen.cpp": "registerGen(argc, argv, 1);",
  };

  test("groups, policies, dependencies, generated tests and tagged solutions", async () => {
    const tests = `<test sample="true" group="0"/><test cmd="gen 5 &quot;a b&quot;" group="x" points="30"/>
      <test cmd="gen 6" group="y" points="20"/><test cmd="gen 7" group="y" points="50"/>`;
    const groups = `<group name="x" points-policy="complete-group"/><group name="y" points-policy="each-test">
      <dependencies><dependency group="x"/></dependencies></group>`;
    const read = await open({ ...files, "problem.xml": xml(tests, groups) });
    expect(read).toMatchObject({
      name: "A & B",
      limits: { timeMs: 1500, memoryMb: 256 },
      checker: { absolute: 1e-4 },
      warnings: [],
    });
    expect(subtasksOf(read)).toEqual(["0 sum", "30", "70 sum 2"]);
    expect(read.tests[1]).toMatchObject({
      input: { args: ["5", "a b"] },
      validatorArgs: ["--testset", "tests", "--group", "x"],
    });
    expect(read.generators.map(({ args }) => args.join(" "))).toEqual([
      "5 a b {seed}",
      "6 {seed}",
      "7 {seed}",
    ]);
    expect(read.submissions).toMatchObject([
      { filedAs: "main" },
      { language: "pypy", expectations: [{ required: ["TLE"] }] },
    ]);
  });

  test("with no points it is passed or failed, and a test that cannot be made is an error", async () => {
    expect(testsOf(await open({ ...files, "problem.xml": xml("<test/>") }))).toEqual(["tests/01 []"]);
    const several = xml('<test/><test cmd="gen 5" from-file="2"/>');
    const { tests } = await open({ ...files, "problem.xml": several });
    expect(tests[1].input).toMatchObject({ args: ["5"], writes: "2" });
    const lost = xml('<test/><test cmd="absent 5"/>');
    await expect(open({ ...files, "problem.xml": lost })).rejects.toThrow(/tests\/02.*full package/);
  });
});

describe("the other judges", () => {
  const UOJ = "input_pre s\ninput_suf in\noutput_pre s\noutput_suf ans\nn_tests 2\n";
  const two = pairs("s1", "s2");

  test.each([
    {
      format: "UOJ with points for each test",
      files: {
        "problem.conf": `${UOJ}use_builtin_checker rcmp6\npoint_score_2 70\npoint_score 30\ntime_limit 3\ntest_time_limit_2 5`,
      },
      subtasks: ["100 sum"],
      like: {
        limits: { timeMs: 3000 },
        checker: { relative: 1e-6 },
        tests: [{ points: 30 }, { points: 70, limits: { timeMs: 5000 } }],
      },
    },
    {
      format: "UOJ with pretests",
      files: {
        "problem.conf": `${UOJ}n_ex_tests 2\npre_n_tests 1\nn_sample_tests 1\nn_subtasks 2\nsubtask_end_1 1\nsubtask_dependence_2 1`,
        ...pairs("ex_s1", "ex_s2"),
        ...named("chk.cpp", "val.cpp"),
      },
      subtasks: ["50", "50 1"],
      like: {
        checker: { convention: "testlib" },
        validators: [{ accepts: [0] }],
        tests: [{ name: "ex_s2", sample: true }, {}, {}, { name: "ex_s1", penalty: 3 }],
      },
    },
    {
      format: "Hydro with old folder names",
      files: {
        "config.yaml": `time: 1.5s\nmemory: 1g\nchecker_type: testlib\nchecker: yesno
subtasks: [{score: 20, cases: [{input: data/s1.in, output: data/s1.ans}]}, {type: sum, if: [1], cases: [{input: s2.in}]}]`,
      },
      subtasks: ["20 min", "80 sum 1"],
      like: { limits: { timeMs: 1500, memoryMb: 1024 }, checker: { ignoreCase: true } },
    },
    {
      format: "DMOJ with a repeated key and a leading case that is worth nothing",
      files: {
        "init.yml": `checker: identical\nchecker: {name: floatsrel, args: {precision: 3}}
test_cases: [{points: 0, in: s1.in}, {points: 5, batched: [{in: s2.in}]}]`,
      },
      subtasks: ["0 sum", "5 1"],
      like: { checker: { spacing: "lines", relative: 1e-3 } },
    },
    {
      format: "SYZOJ",
      files: {
        "data.yml": `{inputFile: "s#.in", outputFile: "s#.ans", specialJudge: {fileName: spj.cpp},
subtasks: [{score: 40, type: mul, cases: [1]}, {score: 60, type: sum, cases: [1, 2]}]}`,
        ...named("spj.cpp"),
      },
      subtasks: ["40 product", "60 sum"],
      like: { checker: { convention: "syzoj" }, tests: [{ subtasks: [1, 2] }, { subtasks: [2] }] },
    },
    {
      format: "LibreOJ",
      files: {
        "libreoj.yaml": `{timeLimit: 700, checker: {type: floats, precision: 4}, subtasks: [
{scoringType: GroupMin, points: 10, testcases: [{inputFile: s1.in}]}, {scoringType: Sum, dependencies: [0], testcases: [{inputFile: s2.in}]}]}`,
      },
      subtasks: ["10 min", "90 sum 1"],
      like: { limits: { timeMs: 700 }, checker: { absolute: 1e-4 } },
    },
    {
      format: "Luogu",
      files: {
        "config.yml":
          "s1.in: {score: 45, subtaskId: 1}\ns2.ans: {score: 55, subtaskId: 2, memoryLimit: 65536}",
      },
      subtasks: ["45 min", "55 min"],
      like: { limits: { memoryMb: 64 }, warnings: [expect.stringContaining("set on Luogu's site")] },
    },
  ])("$format", async ({ files, subtasks, like }) => {
    const read = await open({ ...two, ...files });
    expect(subtasksOf(read)).toEqual(subtasks);
    expect(read).toMatchObject(like);
  });

  test("CMS", async () => {
    const read = await open({
      "task.yaml": 'title: Sum\ntime_limit: 0.5\nmemory_limit: 64\ninfile: ""',
      "gen/GEN": "# ST: 0\n#COPY: a\n# ST: 40\n1 2 # small\n# ST: 60\n3\n# a remark\n4\n",
      ...named(
        ...[0, 1, 2, 3].flatMap((at) => [`input/input${at}.txt`, `output/output${at}.txt`]),
        "check/checker.cpp",
      ),
    });
    expect(read).toMatchObject({
      name: "Sum",
      limits: { timeMs: 500 },
      checker: { convention: "cms" },
      warnings: [],
    });
    expect(subtasksOf(read)).toEqual(["40 min", "60 min"]);
    expect(read.tests.map(({ subtasks }) => subtasks)).toEqual([[], [1], [2], [2]]);
  });

  test("an anchor may be used hundreds of times", async () => {
    const cases = Array(300).fill("{<<: *one}").join(", ");
    expect(
      (await open({ ...two, "init.yml": `one: &one {in: s1.in}\ntest_cases: [${cases}]` })).tests,
    ).toHaveLength(300);
  });

  test.each([
    [{ "problem.conf": UOJ }, "chk.cpp is missing"],
    [{ "problem.conf": `${UOJ}use_builtin_checker uncmp` }, "the checker uncmp"],
    [{ "config.yaml": "type: communication\ntime: 1s" }, "a communication problem"],
    [{ "init.yml": "checker: check.py\ntest_cases: [{in: s1.in}]" }, "the checker check.py"],
    [{ "problem.yaml": "type: multi-pass", ...pairs("data/secret/1") }, "a multi-pass problem"],
    [
      { "problem.yaml": "validation: custom", ...pairs("data/secret/1"), ...named("output_validators/v.sh") },
      "v.sh is a shell script",
    ],
  ])("what cannot be judged truly is refused (%#)", async (files, message) => {
    await expect(open({ ...two, ...files })).rejects.toThrow(message);
  });
});

test("a name in an unknown code page gives way to the folder's, with a warning", async () => {
  const files = { "sum/problem.yaml": Buffer.from("name: Caf\xe9", "latin1"), ...pairs("sum/data/secret/1") };
  expect(await open(files)).toMatchObject({ name: "sum", warnings: warning("not in UTF-8") });
});

test("a Luogu pack keeps its manifest when an editor saves config.yml as UTF-16", async () => {
  const out = join(folderWith({}), "pack");
  await writePack(smallPack(), out, { format: "luogu", force: false });
  const config = join(out, "config.yml");
  writeFileSync(config, `\ufeff${readFileSync(config, "utf8")}`, "utf16le");
  expect(await openPackage(out)).toMatchObject({ name: "Storm", warnings: [] });
});
