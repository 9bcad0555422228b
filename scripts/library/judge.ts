/** `judge` and `audit` on whichever problem the options name. */
import {
  type AuditResult,
  audit,
  type AuditOptions as EngineAuditOptions,
} from "../../stress/audit/audit.ts";
import {
  type JudgeOptions as EngineJudgeOptions,
  type JudgeResult,
  judge,
} from "../../stress/judge/judge.ts";
import { type ProblemOptions, withProblem } from "./problem.ts";

interface PackageChoice extends Pick<ProblemOptions, "seed"> {
  /** The path of a folder with `storm.yaml`, or of a package. Default: Storm. */
  readonly problem?: string;
}

export interface JudgeOptions extends EngineJudgeOptions, PackageChoice {}

export function judgeProblem(options: JudgeOptions): Promise<JudgeResult> {
  return withProblem(options, (problem) => judge(problem, options));
}

export function auditProblem(options: EngineAuditOptions & PackageChoice): Promise<AuditResult> {
  return withProblem(options, (problem) => audit(problem, options));
}
