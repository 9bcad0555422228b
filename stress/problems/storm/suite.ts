/** A stored pack made fit to judge with: legal inputs, proven answers, true subtasks, and a list of its faults. */
import { setImmediate } from "node:timers/promises";
import { decodeText } from "../../../checkers/encoding.ts";
import { describeFault } from "../../../checkers/fault.ts";
import { formatInput } from "../../../checkers/storm/format.ts";
import { checkOutput, formatAnswers } from "../../../checkers/storm/output.ts";
import { provenAnswers } from "../../../checkers/storm/reference.ts";
import { validateInput } from "../../../checkers/storm/validate.ts";
import type { Case } from "../../../solver/problem.ts";
import { SUBTASKS, subtaskMisfit } from "../../../solver/subtasks.ts";
import { sha256 } from "../../files/hash.ts";
import { ACCEPTED, FAILING, groupOfSubtasks } from "../../scoring.ts";
import type { RunOptions } from "../../settings.ts";
import type { KnownSubmission, PackFault, Suite, SuiteTest } from "../../suite.ts";
import { defaultPack } from "./default-pack.ts";
import { featureReach } from "./features.ts";
import { knownSubmissions } from "./known.ts";
import { readPack, type StoredTest } from "./stored-pack.ts";

interface StormTest extends SuiteTest {
  readonly cases: readonly Case[];
  /** In the strict format, however it was stored. */
  readonly input: Uint8Array;
  /** Why a judge's validator would refuse the stored bytes, though their content is legal. */
  readonly untidy: string | undefined;
  readonly hasStoredAnswer: boolean;
}

/** Without a path, the default pack. */
export async function stormSuite(path: string | undefined, options: RunOptions): Promise<Suite> {
  const { source, stored } =
    path === undefined ? await defaultPack(options) : { source: path, stored: await readPack(path) };
  for (const warning of stored.warnings) options.onWarning?.(warning);
  const tests: StormTest[] = [];
  const faults: PackFault[] = [];
  for (const test of stored.tests) {
    await setImmediate(undefined, { signal: options.signal });
    const examined = examine(test, (kind, message) => faults.push({ test: test.name, kind, message }));
    if (examined) tests.push(examined);
  }
  return {
    source,
    tests,
    faults,
    scoring: groupOfSubtasks(SUBTASKS, tests),
    passFail: false,
    submissions: filedSubmissions(),
    trusted: true,
    async inspect() {
      const unanswered = tests.filter((test) => !test.hasStoredAnswer).length;
      if (unanswered > 0) options.onWarning?.(`${unanswered} of the tests have no stored answer`);
      return {
        faults: [...tests.flatMap(untidiness), ...duplicates(tests, options)],
        features: featureReach(tests),
      };
    },
  };
}

/** On someone else's pack, a wrong submission may fail in any way, and score anything up to its due. */
function filedSubmissions(): KnownSubmission[] {
  return knownSubmissions().map(({ name, path, about, verdict, score }) => ({
    name,
    path,
    args: [],
    about,
    filedAs: `${verdict}-${score}`,
    expectations: [verdict === "AC" ? ACCEPTED : { required: FAILING, score: [0, score] }],
  }));
}

function examine(
  test: StoredTest,
  report: (kind: PackFault["kind"], message: string) => void,
): StormTest | undefined {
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
  const input = strict.ok ? test.input : formatInput(cases);
  const answer = formatAnswers(answers);
  return {
    name: test.name,
    path: test.path,
    subtasks: subtasks ?? (test.sample ? [] : validation.subtasks),
    load: async () => ({ input, answer }),
    cases,
    input,
    untidy: strict.ok ? undefined : describeFault(strict.fault),
    hasStoredAnswer: test.answer !== undefined,
  };
}

function untidiness({ name, untidy }: StormTest): PackFault[] {
  return untidy === undefined ? [] : [{ test: name, kind: "illegal-input", message: untidy }];
}

/** A copy in the same subtask is a fault. One in another is a common way to share a test, and gets a warning. */
function duplicates(tests: readonly StormTest[], { onWarning }: RunOptions): PackFault[] {
  const seen = new Map<string, StormTest[]>();
  return tests.flatMap((test) => {
    const key = sha256(test.input);
    const earlier = seen.get(key) ?? [];
    seen.set(key, [...earlier, test]);
    const twin = earlier.find(({ subtasks }) => subtasks.some((id) => test.subtasks.includes(id)));
    if (twin) return [{ test: test.name, kind: "duplicate", message: `it is a duplicate of ${twin.name}` }];
    if (earlier.length > 0)
      onWarning?.(`${test.name} is a duplicate of ${earlier[0].name}, in another group`);
    return [];
  });
}
