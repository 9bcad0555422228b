/** Tests with no configuration: the names of folders and files tell samples and subtasks, if anything does. */
import { SUBTASKS } from "../../../../solver/subtasks.ts";
import { baseOf, folderOf } from "../../tree.ts";
import { foreignSchemeWarning, type ListedTest, type TestFiles } from "../listing.ts";

const SUBTASK_LABEL = /^(?:subtask|sub|st|group|batch)[-_ ]?(\d+)(?![a-z\d])/i;
const SAMPLE_FOLDER = /^(samples?|examples?)$/i;
const SAMPLE_FILE = /^([\d_.-]*(samples?|examples?)(?![a-z])|ex_)/i;

function labelOf(name: string, samplePattern: RegExp): number | "sample" | undefined {
  const number = SUBTASK_LABEL.exec(name)?.[1];
  if (number === undefined) return samplePattern.test(name) ? "sample" : undefined;
  return Number(number) || "sample";
}

/** The group that a folder of this name stands for. Subtask 0 is the samples. */
export function folderLabel(name: string): number | "sample" | undefined {
  return labelOf(name, SAMPLE_FOLDER);
}

/** The innermost labelled folder decides; failing that, the file's own name. */
function pathLabel(path: string): number | "sample" | undefined {
  const ofFolder = folderOf(path).split("/").map(folderLabel).findLast(Boolean);
  return ofFolder ?? labelOf(baseOf(path), SAMPLE_FILE);
}

export function listLoose(tests: readonly TestFiles[], warnings: string[]): ListedTest[] {
  const labels = tests.map(({ input }) => pathLabel(input));
  const numbers = [...new Set(labels.filter((label) => typeof label === "number"))].sort((a, b) => a - b);
  const foreign = numbers.some((number) => number > SUBTASKS.length);
  if (foreign) warnings.push(foreignSchemeWarning(`numbered ${numbers.join(", ")}`));
  return tests.map((test, at) => {
    const label = labels[at];
    if (label === "sample") return { ...test, filing: label };
    return { ...test, filing: label === undefined || foreign ? "unfiled" : SUBTASKS[label - 1].id };
  });
}
