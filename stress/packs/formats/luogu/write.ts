/** Luogu: nothing but numbered tests, a `config.yml` that is keyed by their names, and a checker. */
import { TESTLIB_MESSAGES } from "../../adapt/conventions.ts";
import { CPP_ONLY, comparesBy, juryFiles } from "../../adapt/programs.ts";
import {
  bytesIn,
  type Draft,
  type Format,
  type LaidFile,
  pairAt,
  scoredTests,
  textFile,
  yamlFile,
} from "../format.ts";

const CONFIG = "config.yml";

/** What an ordinary user may upload. */
const CAPS = { zippedMb: 50, unpackedMb: 100 } as const;

function config({ pack, samples, groups }: Draft): object {
  const limits = { timeLimit: pack.limits.timeMs, memoryLimit: Math.ceil(pack.limits.memoryMb * 1024) };
  return Object.fromEntries(
    [{ id: 0, points: 0, tests: samples }, ...groups].flatMap(({ id, points, tests }) =>
      tests.map(({ input }) => [input, { ...limits, score: points, subtaskId: id }]),
    ),
  );
}

function jury(draft: Draft): LaidFile[] {
  const { checker, interactor } = draft.pack;
  if (!interactor && comparesBy(checker, "trimmed")) return [];
  draft.step(`Give the problem the tag "Special Judge"${interactor ? ' and the tag "交互题"' : ""}.`);
  // An interactor goes by the checker's name, beside an empty library.
  const library = interactor ? [textFile("interactive_lib.cpp", "\n")] : [];
  return [...juryFiles(draft, "checker", TESTLIB_MESSAGES, CPP_ONLY), ...library];
}

export const luogu: Format = {
  judge: "Luogu",
  scoring: { points: "whole", dependencies: false },
  // A name may hold only one run of digits.
  place: ({ group, number, sampleCount }) =>
    pairAt(String(group ? sampleCount + number : number).padStart(3, "0")),
  supportFiles(draft) {
    const megabytes = Math.ceil(bytesIn([...draft.samples, ...scoredTests(draft)]) / 2 ** 20);
    if (megabytes > CAPS.unpackedMb) {
      draft.warn(
        `the tests have ${megabytes} MB, and Luogu takes ${CAPS.unpackedMb} MB, or ${CAPS.zippedMb} MB zipped; ` +
          "ask an administrator to upload them",
      );
    }
    draft.step(
      `Set each subtask to score the minimum of its tests. ${CONFIG} cannot say so, and their sum would be too high.`,
    );
    return [...jury(draft), yamlFile(CONFIG, config(draft))];
  },
  manifestIn: CONFIG,
};
