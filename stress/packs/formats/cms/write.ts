/** CMS, in the Italian layout that `cmsImportTask` reads: numbered tests, and subtasks as runs of lines in `gen/GEN`. */
import { type Convention, TESTLIB_VALIDATOR } from "../../adapt/conventions.ts";
import { C_AND_PYTHON, comparesBy, juryFiles, programFiles } from "../../adapt/programs.ts";
import { pdfStatement } from "../../adapt/statement.ts";
import { validatorFiles } from "../../adapt/validators.ts";
import { idOf } from "../../pack.ts";
import { type Draft, type Format, type LaidFile, linesFile, scoredTests, yamlFile } from "../format.ts";

const CHECKER: Convention = {
  native: "cms",
  input: 1,
  answer: 2,
  output: 3,
  codes: [0, 0, 1],
  scores: ["1.0\n", "0.0\n", ""],
  messages: ["translate:success\n", "translate:wrong\n", "%s\n"],
};

/** By extension, how the source becomes the executable that CMS looks for. */
const MAKE_CHECKER: Readonly<Record<string, string>> = {
  cpp: "g++ -O2 -static -o check/checker check/checker.cpp",
  c: "gcc -O2 -static -o check/checker check/checker.c -lm",
  py: "cp check/checker.py check/checker",
};

function task(draft: Draft): object {
  const { pack, samples } = draft;
  return {
    name: idOf(pack),
    title: pack.name,
    time_limit: pack.limits.timeMs / 1000,
    memory_limit: Math.ceil(pack.limits.memoryMb),
    // Empty names mean the standard streams.
    infile: "",
    outfile: "",
    n_input: samples.length + scoredTests(draft).length,
    primary_language: "en",
    token_mode: "disabled",
    score_mode: "max",
    public_testcases: "all",
  };
}

function gen({ samples, groups }: Draft): string[] {
  return [{ points: 0, tests: samples }, ...groups]
    .filter(({ tests }) => tests.length > 0)
    .flatMap(({ points, tests }) => [`# ST: ${points}`, ...tests.map(({ input }) => `#COPY: ${input}`)]);
}

function checker(draft: Draft): readonly LaidFile[] {
  if (draft.pack.interactor) {
    throw new Error("CMS needs a manager that is written for it, not an interactor; choose another --format");
  }
  if (comparesBy(draft.pack.checker, "lines")) return [];
  const files = juryFiles(draft, "check/checker", CHECKER, C_AND_PYTHON);
  const command = MAKE_CHECKER[files[0].path.replace(/.*\./, "")];
  draft.step(`Before the import, run \`${command}\`. Without that file CMS compares lines of words instead.`);
  return files;
}

export const cms: Format = {
  judge: "CMS",
  scoring: { points: "whole, 100 in all", dependencies: false },
  place({ group, number, sampleCount }) {
    const index = (group ? sampleCount : 0) + number - 1;
    return { input: `input/input${index}.txt`, answer: `output/output${index}.txt` };
  },
  supportFiles: (draft) => [
    ...checker(draft),
    yamlFile("task.yaml", task(draft)),
    linesFile("gen/GEN", gen(draft)),
    pdfStatement(draft, "statement/statement.pdf"),
    ...programFiles(draft.pack.solution, "sol/solution"),
    ...validatorFiles(draft, ["gen/validator"], { convention: TESTLIB_VALIDATOR, languages: undefined }),
  ],
  wrapsZip: true,
};
