/** DMOJ: flat tests, and an `init.yml` with a batch for each subtask. */
import { posix } from "node:path";
import { TESTLIB, TESTLIB_VALIDATOR } from "../../adapt/conventions.ts";
import { C_AND_PYTHON, comparesBy, juryFiles, programFiles } from "../../adapt/programs.ts";
import { statementAsIs } from "../../adapt/statement.ts";
import { validatorFiles } from "../../adapt/validators.ts";
import { type Draft, type Format, type LaidFile, type PlacedTest, pairAt, yamlFile } from "../format.ts";

const EXECUTORS: Readonly<Record<string, string>> = { ".cpp": "CPP17", ".c": "C11", ".py": "PY3" };

const executorOf = ({ path }: LaidFile): string => EXECUTORS[posix.extname(path)];

function judging({ pack }: Draft, jury: LaidFile | undefined): object {
  if (jury === undefined) return { checker: "identical" };
  const program = { files: [jury.path], lang: executorOf(jury), type: "testlib" };
  return pack.interactor
    ? { interactive: program, unbuffered: true }
    : { checker: { name: "bridged", args: program } };
}

function testCases({ groups, samples }: Draft): object[] {
  const filesOf = ({ input, answer }: PlacedTest): object => ({ in: input, out: answer });
  return [
    ...groups.map(({ points, needs, tests }) => ({
      points,
      dependencies: needs.length > 0 ? needs : undefined,
      batched: tests.map(filesOf),
    })),
    // Last and in no batch, so that batch n stays subtask n.
    ...samples.map((sample) => ({ points: 0, ...filesOf(sample) })),
  ];
}

export const dmoj: Format = {
  judge: "DMOJ",
  // A failed case that is worth nothing skips all that follow.
  scoring: { points: "any", dependencies: true, worthless: "last" },
  place: ({ test }) => pairAt(test.name),
  supportFiles(draft) {
    const { pack, groups } = draft;
    const jury =
      !pack.interactor && comparesBy(pack.checker, "exact")
        ? []
        : juryFiles(draft, pack.interactor ? "interactor" : "checker", TESTLIB, C_AND_PYTHON);
    const [validator] = validatorFiles(draft, ["validator"], {
      convention: TESTLIB_VALIDATOR,
      languages: C_AND_PYTHON,
      groups: new Map(
        [{ id: 0, ...pack }, ...groups].map(({ id, validatorArgs }) => [`st${id}`, validatorArgs]),
      ),
    });
    const limits = `Set the limits on the site: ${pack.limits.timeMs / 1000} s and ${pack.limits.memoryMb * 1024} KB.`;
    draft.step(limits);
    const init = {
      ...judging(draft, jury[0]),
      validator: validator && { source: validator.path, language: executorOf(validator), type: "testlib" },
      test_cases: testCases(draft),
    };
    return [
      yamlFile("init.yml", init, limits),
      ...statementAsIs(draft, "statement"),
      ...programFiles(pack.solution, "solution"),
      ...(validator ? [validator] : []),
      ...jury,
    ];
  },
};
