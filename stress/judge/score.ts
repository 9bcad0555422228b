/** From the results of tests to the verdict and the score of each group. */
import { aggregate, type Group, type GroupTest, groupsOf } from "../scoring.ts";
import type { Graded, Suite } from "../suite.ts";
import type { Verdict } from "../verdict.ts";

export interface SubtaskScore {
  readonly id: number;
  /** `blocked`: its own tests pass, but a subtask that it needs failed. `untested`: the pack has no test for it. */
  readonly status: "passed" | "failed" | "blocked" | "untested";
  readonly score: number;
  readonly points: number;
  readonly needs: readonly number[];
}

export interface TestOutcome {
  readonly verdict: Verdict;
  /** What the checker gave: points, or a share of the test's. */
  readonly score?: number;
  readonly share?: number;
}

/** By the test's name. One that was not run is absent. */
export type TestOutcomes = ReadonlyMap<string, TestOutcome>;

export interface GroupScore extends Graded {
  readonly status: SubtaskScore["status"];
}

const WORST_FIRST: readonly Verdict[] = ["CE", "RE", "MLE", "TLE", "OLE", "WA"];

function testScore(test: GroupTest, { verdict, score, share }: TestOutcome): number {
  const { points, failedPoints = 0, wholePoints } = test;
  if (score !== undefined) return score;
  if (share) return wholePoints ? Math.floor(share * points) : share * points;
  return verdict === "AC" ? points : failedPoints;
}

function verdictOf({ failure = "first", acceptsAny }: Group, members: readonly Graded[]): Verdict {
  const verdicts = members.map(({ verdict }) => verdict);
  if (failure === "none" || (acceptsAny && verdicts.includes("AC"))) return "AC";
  const candidates = failure === "first" ? verdicts : WORST_FIRST;
  return candidates.find((verdict) => verdict !== "AC" && verdicts.includes(verdict)) ?? "AC";
}

function scoreOf({ aggregation, points }: Group, members: readonly Graded[]): number {
  if (aggregation === "all") return members.every(({ verdict }) => verdict === "AC") ? points : 0;
  const scores = members.map(({ score }) => score);
  if (aggregation === "product")
    return points && scores.reduce((product, score) => (product * score) / points, points);
  return aggregate(aggregation, scores);
}

/** Sums of fractions must not show their rounding errors. */
const rounded = (score: number): number => Math.round(score * 1e6) / 1e6;

/** The score of every group, by its name. */
export async function scoreGroups(
  { scoring, grade }: Pick<Suite, "scoring" | "grade">,
  outcomes: TestOutcomes,
): Promise<ReadonlyMap<string, GroupScore>> {
  const groups = new Map(groupsOf(scoring).map((group) => [group.name, group]));
  const scores = new Map<string, GroupScore>();

  async function counted(member: Group | GroupTest): Promise<Graded | undefined> {
    if ("test" in member) {
      const outcome = outcomes.get(member.test);
      return outcome && { verdict: outcome.verdict, score: testScore(member, outcome) };
    }
    const group = await scored(member);
    return member.ignored || group.status === "untested" ? undefined : group;
  }

  async function membersOf(group: Group): Promise<Graded[]> {
    const members: Graded[] = [];
    for (const member of group.members) {
      const graded = await counted(member);
      if (graded === undefined) continue;
      members.push(graded);
      if (graded.verdict !== "AC" && group.stopsAtFailure) break;
    }
    return members;
  }

  async function scored(group: Group): Promise<GroupScore> {
    const known = scores.get(group.name);
    if (known) return known;
    // This also ends a circle of needs.
    scores.set(group.name, { verdict: "AC", score: 0, status: "untested" });
    const members = await membersOf(group);
    let own: Graded = { verdict: verdictOf(group, members), score: scoreOf(group, members) };
    if (group.grader && grade && members.length > 0) own = await grade(group.grader, members);
    let blocker: GroupScore | undefined;
    for (const need of (group.needs ?? []).flatMap((name) => groups.get(name) ?? [])) {
      const needed = await scored(need);
      if (needed.verdict === "AC") continue;
      if (group.needing === undefined || needed.score <= 0) blocker ??= needed;
      else if (group.needing === "share")
        own = {
          verdict: own.verdict === "AC" ? needed.verdict : own.verdict,
          score: Math.min(own.score, (group.points * needed.score) / need.points),
        };
    }
    const status =
      own.verdict !== "AC" ? "failed" : blocker ? "blocked" : members.length > 0 ? "passed" : "untested";
    const verdict = status === "blocked" && blocker ? blocker.verdict : own.verdict;
    scores.set(group.name, {
      verdict,
      score: blocker || members.length === 0 ? 0 : rounded(own.score),
      status,
    });
    return scored(group);
  }

  for (const group of groups.values()) await scored(group);
  return scores;
}

export function subtaskScores(scoring: Group, scores: ReadonlyMap<string, GroupScore>): SubtaskScore[] {
  const groups = groupsOf(scoring);
  return groups.flatMap(({ name, subtask: id, points, needs = [] }) => {
    if (id === undefined) return [];
    const { status, score } = scores.get(name) as GroupScore;
    const needed = groups.flatMap((other) => (needs.includes(other.name) ? (other.subtask ?? []) : []));
    return { id, status, score, points: Number.isFinite(points) ? points : 0, needs: needed };
  });
}

/** The tests whose results could still change the score. One that is in no subtask never can, but is among them. */
export function openTests(scoring: Group, outcomes: TestOutcomes): Set<string> {
  const groups = groupsOf(scoring);
  const hasFailed = (member: Group | GroupTest): boolean => {
    if ("test" in member) return (outcomes.get(member.test)?.verdict ?? "AC") !== "AC";
    const forgives = member.grader || member.acceptsAny || member.failure === "none";
    return !forgives && member.members.some((inner) => !("ignored" in inner) && hasFailed(inner));
  };
  const earnsNothing = ({ aggregation, grader, members }: Group): boolean => {
    const isZero = (member: Group | GroupTest): boolean =>
      "test" in member &&
      hasFailed(member) &&
      testScore(member, outcomes.get(member.test) as TestOutcome) <= 0;
    if (grader) return false;
    return aggregation === "all"
      ? members.some(hasFailed)
      : ["min", "product"].includes(aggregation) && members.some(isZero);
  };
  const isLost = (group: Group): boolean =>
    earnsNothing(group) ||
    groups.some(
      (need) => group.needs?.includes(need.name) && (group.needing ? earnsNothing(need) : hasFailed(need)),
    );
  const openIn = (group: Group): string[] => {
    if (isLost(group)) return [];
    const stop = group.stopsAtFailure
      ? group.members.findIndex((member) => !("ignored" in member) && hasFailed(member))
      : -1;
    const counted = stop < 0 ? group.members : group.members.slice(0, stop + 1);
    return counted.flatMap((member) => ("test" in member ? [member.test] : openIn(member)));
  };
  return new Set(openIn(scoring));
}

/** The most that a test can earn in any of its groups. */
export function worthOf(scoring: Group, test: string): number {
  const members = groupsOf(scoring).flatMap((group) => group.members);
  return members.reduce(
    (most, member) => ("test" in member && member.test === test ? Math.max(most, member.points) : most),
    0,
  );
}
