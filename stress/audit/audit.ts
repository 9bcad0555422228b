/** Tells how good a pack is: its faults, what it never reaches, and which known wrong submissions get through. */

import { SUBTASKS, type SubtaskId } from "../../solver/subtasks.ts";
import { sha256 } from "../files/hash.ts";
import { inOrder } from "../in-order.ts";
import { grade } from "../judge/grade.ts";
import { loadSuite, type PackFault, type SuiteTest } from "../judge/suite.ts";
import { type FeatureReach, featureReach } from "../problems/storm/features.ts";
import { type KnownSubmission, knownSubmissions } from "../problems/storm/known.ts";
import { StormProblem } from "../problems/storm/storm.ts";
import { MissingToolError } from "../run/runner.ts";
import { type Builder, jobsOf, type RunOptions, withBuilder } from "../settings.ts";
import type { Verdict } from "../verdict.ts";

export interface AuditOptions extends RunOptions {
  /** A folder or a zip. Default: the harness's own pack. */
  readonly pack?: string;
  /** Run every submission on every test, instead of stopping each subtask at its first failure. */
  readonly full?: boolean;
}

export interface MatrixRow {
  readonly submission: string;
  readonly mistake: string;
  readonly deservedScore: number;
  readonly score: number;
  /** One for each of the audit's `tests`; null where it was not run. */
  readonly verdicts: readonly (Verdict | null)[];
}

export interface AuditResult {
  /** True when there is no fault, no empty subtask and no survivor. */
  readonly ok: boolean;
  readonly pack: string;
  readonly tests: readonly { readonly name: string; readonly subtasks: readonly SubtaskId[] }[];
  readonly faults: readonly PackFault[];
  readonly emptySubtasks: readonly SubtaskId[];
  readonly features: readonly FeatureReach[];
  readonly matrix: readonly MatrixRow[];
  /** Wrong submissions that no test stops, or that score more than they deserve. */
  readonly survivors: readonly string[];
  /** Submissions left out because their language is not installed. */
  readonly skipped: readonly string[];
}

export async function audit(options: AuditOptions): Promise<AuditResult> {
  const suite = await loadSuite(options.pack, options);
  const { tests } = suite;
  const unanswered = tests.filter((test) => !test.hasStoredAnswer).length;
  if (unanswered > 0) options.onWarning?.(`${unanswered} of the tests have no stored answer`);
  const faults = [...suite.faults, ...tests.flatMap(untidiness), ...duplicates(tests, options)];
  const emptySubtasks = SUBTASKS.map(({ id }) => id).filter(
    (id) => !tests.some((test) => test.subtasks.includes(id)),
  );

  const wrong = knownSubmissions().filter(({ verdict }) => verdict !== "AC");
  const matrix = await withBuilder(options, (runner) => runMatrix(runner, wrong, tests, options));
  const stopped = ({ verdicts }: MatrixRow): boolean =>
    verdicts.some((verdict) => verdict !== null && verdict !== "AC");
  const survivors = matrix
    .filter((row) => row.score > row.deservedScore || !stopped(row))
    .map((row) => row.submission);
  return {
    ok: faults.length + emptySubtasks.length + survivors.length === 0,
    pack: suite.pack,
    tests: tests.map(({ name, subtasks }) => ({ name, subtasks })),
    faults,
    emptySubtasks,
    features: featureReach(tests),
    matrix,
    survivors,
    skipped: wrong.map(({ name }) => name).filter((name) => !matrix.some((row) => row.submission === name)),
  };
}

function untidiness({ name, untidy }: SuiteTest): PackFault[] {
  return untidy === undefined ? [] : [{ test: name, kind: "illegal-input", message: untidy }];
}

/** A copy in the same subtask is a fault. One in another is a common way to share a test, and gets a warning. */
function duplicates(tests: readonly SuiteTest[], { onWarning }: AuditOptions): PackFault[] {
  const seen = new Map<string, SuiteTest[]>();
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

async function runMatrix(
  runner: Builder,
  submissions: readonly KnownSubmission[],
  tests: readonly SuiteTest[],
  options: AuditOptions,
): Promise<MatrixRow[]> {
  let done = 0;
  const progress = (): void =>
    options.onProgress?.({ phase: "running", done: ++done, total: submissions.length * tests.length });
  const missing = new Set<string>();
  const rowOf = async ({
    name,
    path,
    about,
    score: deservedScore,
  }: KnownSubmission): Promise<MatrixRow[]> => {
    try {
      const result = await grade(
        new StormProblem(runner, {}),
        runner,
        path,
        tests,
        { ...options, failFast: !options.full },
        progress,
      );
      // Counting this as stopped would make any pack look strong.
      if (result.verdict === "CE")
        throw new Error(`the known submission ${name} does not compile:\n${result.compilerMessages}`);
      const verdicts = tests.map(
        (test) => result.tests.find((run) => run.name === test.name)?.verdict ?? null,
      );
      return [{ submission: name, mistake: about, deservedScore, score: result.score, verdicts }];
    } catch (error) {
      // Most are C++, so without its compiler there is no audit to speak of.
      if (!(error instanceof MissingToolError) || path.endsWith(".cpp")) throw error;
      missing.add(error.message);
      return [];
    }
  };
  const matrix: MatrixRow[] = [];
  for await (const rows of inOrder(submissions, 4 * jobsOf(options), rowOf)) matrix.push(...rows);
  for (const message of missing) options.onWarning?.(`some submissions are left out: ${message}`);
  return matrix;
}
