/** The solvers as whole processes: against the textbook C++ on the hardest legal inputs, and far past the budget. */
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { formatInput } from "../../checkers/storm/format.ts";
import { Random } from "../../generators/random.ts";
import { buildCase, planCase } from "../../generators/storm/build.ts";
import { selectFamilies } from "../../generators/storm/families/catalogue.ts";
import { largestSize, MAX_K } from "../../solver/problem.ts";
import { compile, ratio, show, sideBySide, storm, TEXTBOOK, timed, usageOf, type Words } from "./measure.ts";

/** The slowest for the baseline (many augmentations), for colour coding (no early stop) and for the kernel (hubs). */
const HARD_FAMILIES = [
  "planted:slow-queue",
  "planted:long-path",
  "planted:hidden-star",
  "star-forest:cheap",
  "odd-cycles:close",
  "nested-cycles:close",
  "clique:close",
  "dense:uniform",
  "path:uniform",
];

function writeInput(folder: string, family: string, size: number, k: number): string {
  const random = new Random(1, family, k);
  const path = join(folder, `${family.replace(":", "-")}-${size}-${k}.in`);
  // A K past the problem's is put in afterwards, as the generators would hold its answer to the cap.
  const problem = buildCase(planCase(selectFamilies([family])[0], size, k > MAX_K ? 10 : k, random), random);
  writeFileSync(path, formatInput([{ ...problem, k }]));
  return path;
}

/** The slowest input is found with one run each, and then timed as the median of three. */
function worstTime(
  words: Words,
  inputs: readonly string[],
  folder: string,
  answers: Map<string, string>,
): number {
  const time = (input: string): number => {
    const { ms, stdout } = timed(words, folder, input);
    if ((answers.get(input) ?? stdout) !== stdout)
      throw new Error(`${words.join(" ")} disagrees on ${input}`);
    answers.set(input, stdout);
    return ms;
  };
  const times = inputs.map(time);
  return sideBySide(3, () => time(inputs[times.indexOf(Math.max(...times))]))[0];
}

export function benchSolvers(folder: string): void {
  const solvers = [
    [compile(TEXTBOOK, folder, "textbook")],
    storm("solve"),
    storm("solve", "--solver", "randomized"),
  ];
  const answers = new Map<string, string>();
  const times = Array.from({ length: MAX_K }, (_, at) => {
    const inputs = HARD_FAMILIES.map((family) => writeInput(folder, family, largestSize(at + 1), at + 1));
    return solvers.map((words) => worstTime(words, inputs, folder, answers));
  });
  const worst = solvers.map((_, solver) => Math.max(...times.map((row) => row[solver])));
  const cells = (label: string, row: readonly number[]): Words => [
    label,
    ...row.map((ms) => `${Math.round(ms)} ms`),
  ];
  show(
    [
      ["K", "textbook", "exact", "randomized"],
      ...times.map((row, at) => cells(String(at + 1), row)),
      cells("worst", worst),
    ],
    "rrrr",
  );
  show([
    ratio("exact / textbook", worst[1] / worst[0], { most: 0.2 }),
    ratio("randomized / textbook", worst[2] / worst[0], { most: 0.5 }),
  ]);
}

/** The longest input that a test is likely to be, against the textbook solution at its slowest. */
export function benchLargest(folder: string): void {
  const random = new Random(1, "largest");
  const problem = buildCase(
    { family: selectFamilies(["sparse:uniform"])[0], n: 200_000, m: 300_000, k: 1 },
    random,
  );
  const eightDigits = (weights: Float64Array): Float64Array =>
    weights.map(() => random.int(10_000_000, 99_999_999));
  const largest = join(folder, "largest.in");
  writeFileSync(
    largest,
    formatInput([{ ...problem, readings: eightDigits(problem.readings), costs: eightDigits(problem.costs) }]),
  );
  const textbook = [compile(TEXTBOOK, folder, "textbook")];
  const hard = [1, 11, 12, 13, 14].map((k) => writeInput(folder, "planted:slow-queue", largestSize(k), k));
  const times = [largest, ...hard].map((input) => timed(textbook, folder, input).ms);
  const slowest = [largest, ...hard][times.indexOf(Math.max(...times))];
  const [worst, same, exact] = sideBySide(
    7,
    () => timed(textbook, folder, slowest).ms,
    () => timed(textbook, folder, largest).ms,
    () => timed(storm("solve", "--solver", "exact"), folder, largest).ms,
  );
  show([
    ["textbook, at its worst", `${Math.round(worst)} ms`],
    ["textbook, on this input", `${Math.round(same)} ms`],
    ["solve --solver exact", `${Math.round(exact)} ms`],
    ratio("textbook's worst / exact", worst / exact, { least: 6 }),
  ]);
}

export function benchScale(folder: string): void {
  for (const family of ["sparse:uniform", "dense:close", "star-forest:cheap"]) {
    for (const k of [1, 100]) {
      const [legal, tenfold] = [1, 10].map((factor) => {
        const path = writeInput(folder, family, factor * largestSize(1), k);
        return usageOf(storm("solve", path), folder);
      });
      const shown = ({ ms, memoryMb }: typeof legal): string =>
        `${Math.round(ms)} ms, ${Math.round(memoryMb)} MB`;
      show([
        [`${family}, K = ${k}`.padEnd(26), "", `${shown(legal)} -> ${shown(tenfold)}`],
        ratio("  time, tenfold size", tenfold.ms / legal.ms, { most: 10 }),
        ratio("  memory, tenfold size", tenfold.memoryMb / legal.memoryMb, { most: 10 }),
      ]);
    }
  }
}
