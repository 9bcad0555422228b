/** Where a judge calls any program that passes a group accepted, a failing submission's folder takes a run to know. */
import { inOrder } from "../../../in-order.ts";
import type { Grade, Judging } from "../../../judge/grade.ts";
import { gradeTests } from "../../../judge/grade-tests.ts";
import { groupsFor } from "../../../packs/adapt/groups.ts";
import { silent } from "../../../packs/adapt/remarks.ts";
import type { Pack, PackSubmission } from "../../../packs/pack.ts";
import { jobsOf } from "../../../settings.ts";
import type { KnownSubmission } from "../../../suite.ts";

type Results = Grade["tests"];

/** `commands` has one for each of the pack's submissions. Those that pass a group become partial. */
export async function refiled(
  { problem, options }: Pick<Judging, "problem" | "options">,
  pack: Pack,
  commands: readonly KnownSubmission[],
): Promise<Pack> {
  if (pack.subtasks.length === 0) return pack;
  const groups = groupsFor(pack, { points: "any", dependencies: false }, silent(pack.name)).map(({ tests }) =>
    tests.map(({ name }) => name),
  );
  const passesOne = (results: Results): boolean =>
    groups.some((names) => names.every((name) => results.get(name)?.verdict === "AC"));
  const isOpen = (names: readonly string[], results: Results): boolean =>
    names.every((name) => (results.get(name)?.verdict ?? "AC") === "AC");
  async function refile([at, submission]: [number, PackSubmission]): Promise<PackSubmission> {
    if (submission.verdict === "AC" || submission.partial) return submission;
    const graded = await gradeTests({ problem, options }, commands[at], pack.tests, {
      limits: pack.limits,
      wants: ({ name }, soFar) =>
        !passesOne(soFar) && groups.some((names) => names.includes(name) && isOpen(names, soFar)),
    });
    return { ...submission, partial: passesOne(graded.tests) };
  }
  const submissions: PackSubmission[] = [];
  for await (const submission of inOrder(pack.submissions.entries(), jobsOf(options), refile)) {
    submissions.push(submission);
    options.onProgress?.({
      phase: "running",
      done: submissions.length,
      total: commands.length,
      note: "submissions",
    });
  }
  return { ...pack, submissions };
}
