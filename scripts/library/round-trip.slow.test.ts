// Writes a pack, reads it back as a problem, and expects the same tests, limits and scores.
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { shippedPath } from "../../stress/files/shipped.ts";
import { PACK_FORMATS } from "../../stress/packs/formats/names.ts";
import { folderWith, smallPack, text } from "../../stress/packs/packs.testkit.ts";
import { writePack } from "../../stress/packs/write.ts";
import { requireTools, scratchFolder } from "../../stress/toolchain.testkit.ts";
import { bruteInC } from "../cli/cli.testkit.ts";
import { judgeProblem } from "./judge.ts";
import { splitProblem, splitter } from "./pack.testkit.ts";
import { packProblem } from "./pack.ts";
import { withProblem } from "./problem.ts";

const example = (...path) => shippedPath("cases", "problems", ...path);
const pairsOf = (tests) => new Set(tests.map(({ input, answer }) => `${text(input)}${text(answer)}`));

async function observed(problem, programs) {
  const { limits, results, unjudged } = await judgeProblem({ problem, programs });
  const { tests, faults } = await withProblem({ problem }, async (opened) => {
    const suite = await opened.suite(undefined);
    return { tests: await Promise.all(suite.tests.map(({ load }) => load())), ...(await suite.inspect()) };
  });
  const scores = results.map(({ score }) => score);
  return {
    limits: [limits.timeMs, limits.memoryMb],
    tests: pairsOf(tests),
    scores,
    faults: [...faults, ...unjudged],
  };
}

const originals = new Map();

function once(name, observe) {
  if (!originals.has(name)) originals.set(name, observe());
  return originals.get(name);
}

async function packed(problem, format, name = "pack") {
  const out = join(scratchFolder(), name);
  await packProblem({ problem, format, out, extra: 0, force: false });
  return out;
}

const inFolder = (files) => {
  const folder = folderWith(files);
  return readdirSync(folder).map((name) => join(folder, name));
};

/** DOMjudge has no subtasks. */
const due = (scores, format) => scores.map((score) => (format === "domjudge" && score < 100 ? 0 : score));

const SPLIT_SCORES = [100, 30, 70, 50];
const splitters = () =>
  inFolder({
    "a.c": splitter("0", "2"),
    "b.c": splitter("n == 2"),
    "c.c": splitter("n == 50"),
    "d.c": splitter("n > 100"),
  });

describe.each(PACK_FORMATS)("%s", (format) => {
  test("Storm", async (context) => {
    requireTools(context, "gcc", "g++");
    const pack = smallPack([1, 1, 1]);
    const out = join(scratchFolder(), "storm.zip");
    await writePack(pack, out, { format, force: false });
    const programs = inFolder(
      Object.fromEntries(
        [99, 8, 9, 10].map((wrong, at) => [`${at}.c`, bruteInC(`best += best == ${wrong};`)]),
      ),
    );
    expect(await observed(out, programs)).toEqual({
      limits: [2000, 512],
      tests: pairsOf(pack.tests),
      scores: due([100, 30, 30, 60], format),
      faults: [],
    });
  });

  test("a checker, subtasks and a header", async (context) => {
    requireTools(context, "gcc", "g++");
    const problem = splitProblem();
    const { tests } = await once("split", () => observed(problem, [join(problem, "main.c")]));
    const scores = due(SPLIT_SCORES, format);
    expect(await observed(await packed(problem, format), splitters())).toEqual({
      limits: [2000, 128],
      tests,
      scores,
      faults: [],
    });
  });

  test.for([
    ["a tolerance", "fence", ["submissions/accepted/complex.py", "submissions/wrong_answer/int-squares.c"]],
    ["an interactor", "guess", ["main.c", "submissions/wrong_answer/never-the-top.c"]],
  ])("%s", async ([, name, files], context) => {
    requireTools(context, "gcc", "g++", "python3");
    if (name === "guess" && format === "cms")
      return expect(packed(example(name), format)).rejects.toThrow("manager");
    const programs = files.map((file) => example(name, file));
    const original = await once(name, () => observed(example(name), programs));
    expect(original.scores).toEqual([100, 0]);
    expect(await observed(await packed(example(name), format, "pack.zip"), programs)).toEqual(original);
  });
});

test("a problem goes from each judge's format to the next", async (context) => {
  requireTools(context, "gcc", "g++");
  let problem = splitProblem();
  const original = await observed(problem, splitters());
  expect(original.scores).toEqual(SPLIT_SCORES);
  for (const format of ["kattis", "dmoj", "loj", "cms", "hydro", "luogu", "uoj", "plain"])
    problem = await packed(problem, format);
  expect(await observed(problem, splitters())).toEqual(original);
});

describe("an interactor, then a checker", () => {
  const c = (body) =>
    `#include <stdio.h>\n#include "testlib.h"\nint main(int argc, char** argv) { int n, m; ${body} }\n`;
  const ASKS =
    'fscanf(fopen(argv[1], "r"), "%d", &n); printf("%d\\n", n); fflush(stdout); if (scanf("%d", &m) != 1) return 2;';
  const answering = (answer) =>
    `#include <stdio.h>\nint main(void) { int n; scanf("%d", &n); printf(${answer}); }\n`;
  const problemWith = (files) =>
    folderWith({
      "storm.yaml": "solution: main.c\ninteractor: ask.c\nchecker: check.py\ntests: [3.in]",
      "3.in": "3\n",
      "testlib.h": "",
      "main.c": answering('"%d\\n", 2 * n'),
      ...files,
    });
  const programs = () =>
    inFolder({ "a.c": answering('"%d\\n", 2 * n'), "b.c": answering('"%d\\n", n'), "c.c": answering('"x"') });

  test.for(["kattis", "domjudge", "plain"])("%s runs both", async (format, context) => {
    requireTools(context, "gcc", "python3", "bwrap");
    const problem = problemWith({
      "ask.c": c(`${ASKS} fprintf(fopen(argv[2], "w"), "%d\\n", m);`),
      "check.py":
        "import sys\nn, m = (int(open(name).read()) for name in sys.argv[1:3])\nsys.exit(m != 2 * n)\n",
    });
    expect(await observed(await packed(problem, format), programs())).toMatchObject({
      scores: [100, 0, 0],
      faults: [],
    });
    await expect(packed(problem, "hydro")).rejects.toThrow("no checker after an interactor");
  });

  test("the checker is left out where the interactor writes no file", async (context) => {
    requireTools(context, "gcc", "python3");
    const problem = problemWith({
      "ask.c": c('puts("3"); fflush(stdout); return scanf("%d", &m) != 1 || m != 6;'),
      "check.py": "",
    });
    expect(await observed(await packed(problem, "hydro"), programs())).toMatchObject({ scores: [100, 0, 0] });
  });
});
