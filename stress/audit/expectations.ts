/** Whether a submission got what it is filed under, and which tests it takes to find that out. */
import type { TestResult } from "../judge/grade.ts";
import { type GroupScore, openTests } from "../judge/score.ts";
import type { Expectation, Group } from "../scoring.ts";
import type { Verdict } from "../verdict.ts";

type Results = ReadonlyMap<string, TestResult>;

const SCORE_TOLERANCE = 1e-4;

const either = (verdicts: readonly Verdict[]): string => verdicts.join(" or ");

function resultsFor({ tests }: Expectation, results: Results): TestResult[] {
  return tests ? tests.flatMap((name) => results.get(name) ?? []) : [...results.values()];
}

function forbidden(rule: Expectation, results: Results): TestResult | undefined {
  return resultsFor(rule, results).find(({ verdict }) => rule.permitted?.includes(verdict) === false);
}

/** What the rule asks of some test, and none has given yet. */
function stillOwed(rule: Expectation, results: Results): string | undefined {
  const { required, message } = rule;
  const own = resultsFor(rule, results);
  if (required && !own.some(({ verdict }) => required.includes(verdict)))
    return own.every(({ verdict }) => verdict === "AC")
      ? "no test stops it"
      : `no test gives it ${either(required)}`;
  if (message && !own.some((test) => (test.failure?.detail ?? test.message)?.includes(message)))
    return `the checker never says "${message}"`;
  return undefined;
}

export function describeFailure({ verdict, name, failure }: TestResult): string {
  return `${verdict} on ${name}${failure?.detail ? ` (${failure.detail})` : ""}`;
}

function breachOf(
  rule: Expectation,
  results: Results,
  scores: ReadonlyMap<string, GroupScore>,
  whole: Group,
): string | undefined {
  const wrong = forbidden(rule, results);
  if (wrong) return `it gets ${describeFailure(wrong)}`;
  const owed = stillOwed(rule, results);
  if (owed) return rule.group ? `in ${rule.group}, ${owed}` : owed;
  const { verdict, score } = scores.get(rule.group ?? whole.name) ?? {};
  if (verdict === undefined || score === undefined) return undefined;
  const first = [...results.values()].find((test) => test.verdict === verdict);
  const got =
    verdict !== "AC" && first
      ? describeFailure(first)
      : [...results.values()].some((test) => test.verdict !== "AC")
        ? `AC with ${score} points`
        : verdict;
  if (rule.verdict?.includes(verdict) === false) return `it gets ${got}`;
  if (rule.score === "partial") {
    // Where a program only passes or fails, as in a package that stores only its samples, there is no part to earn.
    if (verdict !== "AC" && score === 0 && whole.aggregation !== "all")
      return `it scores nothing, with ${got}`;
    return Math.abs(score - whole.points) < SCORE_TOLERANCE ? "it gets the full score" : undefined;
  }
  const [least, most] = rule.score ?? [score, score];
  if (score > least - SCORE_TOLERANCE && score < most + SCORE_TOLERANCE) return undefined;
  return `it scores ${score}${rule.group ? ` in ${rule.group}` : ""}, not ${least === most ? least : `${least} to ${most}`}`;
}

/** How the results break the first rule that they break, or undefined. */
export function mismatchOf(
  rules: readonly Expectation[],
  results: Results,
  scores: ReadonlyMap<string, GroupScore>,
  whole: Group,
): string | undefined {
  return rules.map((rule) => breachOf(rule, results, scores, whole)).find(Boolean);
}

/**
 * Whether a test may yet decide if the rules hold. Timeouts cost the most, so after one, a rule that permits them is
 * taken to hold for the tests that remain.
 */
export function mayDecide(
  rules: readonly Expectation[],
  whole: Group,
  test: string,
  results: Results,
): boolean {
  if (rules.some((rule) => forbidden(rule, results))) return false;
  const timedOut = (rule: Expectation): boolean =>
    resultsFor(rule, results).some(({ verdict }) => verdict === "TLE");
  return rules.some((rule) => {
    if (rule.tests?.includes(test) === false) return false;
    if (stillOwed(rule, results) || (rule.permitted && !timedOut(rule))) return true;
    return (
      (rule.score !== undefined || rule.verdict !== undefined || !timedOut(rule)) &&
      openTests(whole, results).has(test)
    );
  });
}

/** Whether some rule asks for just this failure. Kattis has no word for OLE or MLE, so they count as others. */
export function mustGet(rules: readonly Expectation[], failure: "TLE" | "RE"): boolean {
  const named = (list: readonly Verdict[] = []): string[] => [
    ...new Set(list.filter((one) => one !== "OLE").map((one) => (one === "MLE" ? "RE" : one))),
  ];
  return rules.some(({ required, verdict }) =>
    [required, verdict].some((list) => named(list).join() === failure),
  );
}

/** The most that a wrong submission may score, as far as its rules say. */
export function deservedScore(rules: readonly Expectation[]): number | undefined {
  const [score] = rules.flatMap(({ score, group }) => (Array.isArray(score) && !group ? [score[1]] : []));
  return score;
}
