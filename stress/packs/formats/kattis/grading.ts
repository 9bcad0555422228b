/** Kattis' two ways to score a tree of groups: the legacy grader with its flags, and the later `score_aggregation`. */
import { posix } from "node:path";
import { type Aggregation, aggregate, type Group, type GroupTest } from "../../../scoring.ts";
import { suggestion } from "../../../suggest.ts";
import type { PackageSubtask } from "../../package.ts";
import { type Settings, settingsAt, textAt, wordsAt } from "../config.ts";
import { type ListedTest, type Source, sharePoints } from "../listing.ts";
import { type Folder, foldersIn, isFolder } from "./data.ts";
import type { Metadata } from "./metadata.ts";

const WHOLE = "data";

const LEGACY_KEYS = ["accept_score", "reject_score", "range", "grader_flags", "grading", "on_reject"];
const LATER_KEYS = ["max_score", "score_aggregation", "require_pass", "scoring"];
const AGGREGATIONS: Readonly<Record<string, Aggregation>> = {
  sum: "sum",
  avg: "average",
  min: "min",
  max: "max",
  "pass-fail": "all",
};
const FAILURES: Readonly<Record<string, Group["failure"]>> = {
  worst_error: "worst",
  no_errors: "worst",
  first_error: "first",
  always_accept: "none",
};

const GRADER_FLAGS = [
  ...Object.keys({ ...AGGREGATIONS, ...FAILURES }),
  "ignore_sample",
  "accept_if_any_accepted",
];

const hasAny = (settings: Settings, keys: readonly string[]): boolean => keys.some((key) => key in settings);

/** Whether any folder says how it is scored. */
export function statesPoints(folder: Folder): boolean {
  return foldersIn(folder).some(({ own }) => hasAny(own, ["accept_score", "range", "max_score", "scoring"]));
}

/** A bound may be "inf", with either sign, or "unbounded". */
function bound(text: string | undefined, config: string): number | undefined {
  if (text === undefined) return undefined;
  if (/^[-+]?\.?(inf(inity)?|unbounded)$/i.test(text)) return Number.POSITIVE_INFINITY;
  if (Number.isFinite(Number(text))) return Number(text);
  throw new Error(`${config} has "${text}" for a score; give a number`);
}

export class Grading {
  private readonly metadata: Metadata;
  private readonly nameOf: (test: ListedTest) => string;
  private readonly legacy: boolean;
  private readonly source: Source;
  private readonly names: readonly string[];

  constructor(source: Source, data: Folder, metadata: Metadata, nameOf: (test: ListedTest) => string) {
    this.source = source;
    this.names = foldersIn(data).map(({ name }) => name);
    this.metadata = metadata;
    this.nameOf = nameOf;
    // Packages of the 2023-07 draft come in both kinds.
    const uses = (keys: readonly string[]): boolean => foldersIn(data).some(({ own }) => hasAny(own, keys));
    this.legacy = uses(LEGACY_KEYS) || (metadata.legacy && !uses(LATER_KEYS));
  }

  groupOf(folder: Folder, share?: number): Group {
    return this.legacy && !hasAny(folder.own, LATER_KEYS)
      ? this.legacyGroup(folder)
      : this.laterGroup(folder, share);
  }

  private legacyGroup({ name, config, items, own, settings: given }: Folder): Group {
    const { metadata } = this;
    // These once stood in problem.yaml, and still win there.
    const grading = settingsAt(metadata.settings, "grading", metadata.config);
    const settings = { ...given, ...grading };
    const flags = wordsAt(settings, "grader_flags", config);
    const flag = <Value>(table: Readonly<Record<string, Value>>): Value | undefined =>
      table[flags.findLast((word) => Object.hasOwn(table, word)) ?? ""];
    const score = (key: string): number | undefined => bound(textAt(settings, key, config), config);
    const members = items.map((item): Group | GroupTest =>
      isFolder(item)
        ? {
            ...this.groupOf(item),
            ...(item.name === "sample" && flags.includes("ignore_sample") && { ignored: true }),
          }
        : {
            test: this.nameOf(item),
            points: score("accept_score") ?? 1,
            failedPoints: score("reject_score"),
          },
    );
    // In a pass-fail package, scores only label the groups.
    const isLabel = !metadata.traits.has("scoring") && !items.some(isFolder);
    const aggregation = (flag(AGGREGATIONS) ?? (isLabel ? "min" : "sum")) as "sum";
    const custom = settings.grading === "custom";
    const range = wordsAt(settings, "range", config);
    const [lowest, highest] = [0, 1].map((end) => bound(range[end], config) ?? Number.POSITIVE_INFINITY);
    const best = grading.objective === "min" ? lowest : highest;
    const counted = members.filter((member) => !("ignored" in member));
    // A range is often inherited, and so looser than what the members can earn.
    const fixedByTests =
      !metadata.traits.has("score") && ("accept_score" in settings || !Number.isFinite(best));
    const scoresAreFixed = !custom && grading.objective !== "min" && (fixedByTests || items.every(isFolder));
    for (const word of custom || !("grader_flags" in own) ? [] : flags)
      if (!GRADER_FLAGS.includes(word))
        this.source.programWarnings.push(
          `${config} has the unknown grader flag "${word}"${suggestion(word, GRADER_FLAGS, "it is ignored")}`,
        );
    const earned = aggregate(
      aggregation,
      counted.map(({ points }) => points),
    );
    if (scoresAreFixed && !metadata.traits.has("score")) this.checkTotal(config, earned, highest);
    return {
      name: name || WHOLE,
      members,
      // A group with no tests is worth what it states.
      points: scoresAreFixed && (items.length > 0 || !("range" in own)) ? Math.min(highest, earned) : best,
      aggregation,
      failure: flag(FAILURES) ?? "worst",
      acceptsAny: flags.includes("accept_if_any_accepted"),
      stopsAtFailure: !["continue", "grade"].includes(textAt(settings, "on_reject", config) ?? ""),
      ...(custom && { grader: flags }),
    };
  }

  private laterGroup(folder: Folder, share: number | undefined): Group {
    const { name, config, own } = folder;
    const scoring = settingsAt(own, "scoring", config);
    const stated = statedPoints(folder);
    const points =
      name === "sample" ? 0 : (stated ?? share ?? (name === "secret" ? 100 : Number.POSITIVE_INFINITY));
    const given = textAt(own, "score_aggregation", config) ?? textAt(scoring, "aggregation", config);
    const aggregation = AGGREGATIONS[given ?? (name.includes("/") ? "pass-fail" : "sum")];
    if (aggregation === undefined)
      throw new Error(`${config} has the aggregation "${given}"; give pass-fail, sum or min`);
    const items = membersOf(folder);
    const shares = sharePoints(
      items.map((item) => (isFolder(item) ? statedPoints(item) : undefined)),
      points,
    );
    const members = items.map((item, at): Group | GroupTest => {
      const worth = name === "" ? undefined : aggregation === "sum" ? shares[at] : points;
      if (!isFolder(item)) return { test: this.nameOf(item), points: worth ?? 0 };
      return { ...this.groupOf(item, worth), ...(item.name === "sample" && { ignored: true }) };
    });
    if (aggregation === "sum" && name !== "" && items.every(isFolder))
      this.checkTotal(config, aggregate("sum", shares), points);
    const needs = [own, scoring]
      .flatMap((settings) =>
        ["require_pass", "require-pass"].flatMap((key) => wordsAt(settings, key, config)),
      )
      .flatMap((need) => this.groupNamed(need, folder));
    return {
      name: name || WHOLE,
      members,
      points: name === "" ? (members.at(-1)?.points ?? 0) : points,
      aggregation,
      stopsAtFailure: aggregation !== "sum",
      needs,
    };
  }

  /** By its path from `data/`, or as a neighbour. A package may have no samples to need. */
  private groupNamed(need: string, { name, config }: Folder): string[] {
    const paths = [need, posix.join(name, "..", need)].map((path) => path.replace(/\/$/, ""));
    const found = paths.find((path) => this.names.includes(path));
    if (found === undefined && need !== "sample")
      this.source.refusals.push(
        `${config} requires the group ${need}, which does not exist${suggestion(need, this.names.slice(1), "correct it")}`,
      );
    return found === undefined ? [] : [found];
  }

  private checkTotal(config: string, earned: number, most: number): void {
    if (Number.isFinite(earned) && earned > most + 1e-6)
      this.source.programWarnings.push(
        `${config} allows ${most} points, but its members can earn ${earned}; the judge takes that as an error`,
      );
  }
}

function statedPoints({ own, config }: Folder): number | undefined {
  const scoring = settingsAt(own, "scoring", config);
  return bound(
    textAt(own, "max_score", config) ??
      textAt(scoring, "max_score", config) ??
      textAt(scoring, "score", config),
    config,
  );
}

/** Below `secret`, a folder with no settings of its own only sorts its tests. */
function membersOf({ name, items }: Folder): (Folder | ListedTest)[] {
  return items.flatMap((item) =>
    isFolder(item) && name !== "" && Object.keys(item.own).length === 0 ? membersOf(item) : [item],
  );
}

/** The flat rule that scores as this group does, or `custom`. */
export function scoringOf(group: Group, checkerScores: boolean): PackageSubtask["scoring"] {
  const { aggregation, members, stopsAtFailure, points } = group;
  const plain = members.every((member) => "test" in member && !member.failedPoints);
  if (!plain || group.grader || checkerScores || !Number.isFinite(points)) return "custom";
  if (aggregation === "all" || aggregation === "min" || members.length === 1) return undefined;
  if (stopsAtFailure) return "custom";
  return aggregation === "max" ? "max" : "sum";
}
