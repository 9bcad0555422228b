/** A stored pack made fit to judge with: legal inputs, proven answers, true subtasks, and a list of its faults. */
import { setImmediate } from "node:timers/promises";
import { decodeText } from "../../checkers/encoding.ts";
import { describeFault } from "../../checkers/fault.ts";
import { formatInput } from "../../checkers/storm/format.ts";
import { checkOutput } from "../../checkers/storm/output.ts";
import { provenAnswers } from "../../checkers/storm/reference.ts";
import { validateInput } from "../../checkers/storm/validate.ts";
import type { Case } from "../../solver/problem.ts";
import { type SubtaskId, subtaskMisfit } from "../../solver/subtasks.ts";
import { defaultPackFolder } from "../problems/storm/default-pack.ts";
import { readPack, type StoredTest } from "../problems/storm/stored-pack.ts";
import type { RunOptions } from "../settings.ts";

export interface SuiteTest {
  readonly name: string;
  /** Where the input is, unless that is inside a zip. */
  readonly path: string | undefined;
  /** The subtasks that it counts for; none for a sample. */
  readonly subtasks: readonly SubtaskId[];
  readonly cases: readonly Case[];
  /** In the strict format, however it was stored. */
  readonly input: Uint8Array;
  readonly answers: readonly number[];
  /** Why a judge's validator would refuse the stored bytes, though their content is legal. */
  readonly untidy: string | undefined;
  readonly hasStoredAnswer: boolean;
}

export interface PackFault {
  readonly test: string;
  readonly kind: "illegal-input" | "wrong-answer" | "wrong-subtask" | "duplicate";
  readonly message: string;
}

export interface Suite {
  readonly pack: string;
  readonly tests: readonly SuiteTest[];
  readonly faults: readonly PackFault[];
}

/** Without a path, the default pack. */
export async function loadSuite(path: string | undefined, options: RunOptions): Promise<Suite> {
  const pack = path ?? (await defaultPackFolder(options));
  const stored = await readPack(pack);
  for (const warning of stored.warnings) options.onWarning?.(warning);
  const tests: SuiteTest[] = [];
  const faults: PackFault[] = [];
  for (const test of stored.tests) {
    await setImmediate(undefined, { signal: options.signal });
    const examined = examine(test, (kind, message) => faults.push({ test: test.name, kind, message }));
    if (examined) tests.push(examined);
  }
  return { pack, tests, faults };
}

function examine(
  test: StoredTest,
  report: (kind: PackFault["kind"], message: string) => void,
): SuiteTest | undefined {
  const strict = validateInput(test.input);
  const validation = strict.ok ? strict : validateInput(test.input, "legal");
  if (!validation.ok) {
    report("illegal-input", describeFault(validation.fault));
    return undefined;
  }
  const { cases } = validation;
  const answers = provenAnswers(cases);
  const check = test.answer && checkOutput(decodeText(test.answer), answers);
  if (check && check.status !== "ok")
    report("wrong-answer", `the stored answer is wrong; as an output, it gets: ${check.message}`);

  const misfit = test.subtasks?.map((id) => subtaskMisfit(cases, id)).find((reason) => reason !== undefined);
  if (misfit !== undefined) report("wrong-subtask", misfit);
  const subtasks = misfit === undefined ? test.subtasks : undefined;
  return {
    name: test.name,
    path: test.path,
    subtasks: subtasks ?? (test.sample ? [] : validation.subtasks),
    cases,
    input: strict.ok ? test.input : formatInput(cases),
    answers,
    untidy: strict.ok ? undefined : describeFault(strict.fault),
    hasStoredAnswer: test.answer !== undefined,
  };
}
