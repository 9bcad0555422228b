/** The input of each iteration. It depends only on the selection, with its seed, and the iteration's number. */
import type { Case } from "../../solver/problem.ts";
import { type Subtask, type SubtaskId, subtaskById } from "../../solver/subtasks.ts";
import { Random, type Seed } from "../random.ts";
import { buildCase, type CasePlan } from "./build.ts";
import { ANTI } from "./families/anti.ts";
import { selectFamilies } from "./families/catalogue.ts";
import type { Family } from "./families/family.ts";
import { PLANTED } from "./families/planted.ts";
import { type Dimensions, layOutAtBudget, layOutBelowBudget, layOutFixed } from "./layout.ts";
import { layOutRow, PLAN, type PlanRow } from "./plan.ts";
import type { Size, SizeClass } from "./sizes.ts";

export interface Selection {
  readonly seed: Seed;
  readonly size: Size;
  /** Names of families, shapes or profiles; none means all. */
  readonly families: readonly string[];
  readonly subtask?: SubtaskId;
}

export interface Generated {
  readonly cases: readonly Case[];
  /** The family of each case. */
  readonly families: readonly string[];
  readonly size: SizeClass;
}

/** Up to iteration `until`, every so many inputs are at the budget. */
type Schedule = readonly { readonly until: number; readonly every: number }[];

/**
 * Inputs at the budget cost a thousand times the others, so the mix has them often at first and rarely after.
 * The steps are prime, so that shards share these inputs evenly.
 */
const FAMILY_SCHEDULE: Schedule = [
  { until: 2000, every: 29 },
  { until: Infinity, every: 397 },
];
/** Once small inputs have had their chance, the whole pack goes by within 500 iterations. */
const DEFAULT_SCHEDULE: Schedule = [
  { until: 203, every: 29 },
  { until: 500, every: 7 },
  { until: Infinity, every: 397 },
];

/** In the default mix, one input at the budget in this many is a single case. The others are rows of the plan. */
const SINGLE_EVERY = 4;
/** A case with this K defeats a cap of 20,000 trials only about one time in three, so its rows come up twice. */
const DEEPEST_K = 14;

function maxInputsUpTo(last: number, schedule: Schedule): number {
  return schedule.reduce((count, { until, every }, at) => {
    const from = schedule[at - 1]?.until ?? 0;
    return count + Math.floor(Math.max(0, Math.min(last, until) - from) / every);
  }, 0);
}

export class InputSource {
  private readonly selection: Selection;
  private readonly subtask: Subtask;
  /** The selected families, in an order of the seed's choosing. Iterations take the lead from them in turn. */
  private readonly families: readonly Family[];
  private readonly planted: readonly Family[];
  /** The pack's tests mix cases in ways that layouts do not, so the default mix has them too. */
  private readonly rows: readonly PlanRow[];

  constructor(selection: Selection) {
    this.selection = selection;
    this.subtask = subtaskById(selection.subtask ?? 3);
    const random = new Random(selection.seed, "order");
    const shuffled = <Item>(items: readonly Item[]): Item[] =>
      Array.from(random.permutation(items.length), (at) => items[at]);
    this.families = shuffled(selectFamilies(selection.families));
    this.planted = this.families.filter((family) => PLANTED.includes(family) || ANTI.includes(family));
    const fitting = PLAN.filter((row) => this.subtask.id === 3 || row.subtask === this.subtask.id);
    const deepest = fitting.filter(({ cases }) => cases.some(([, k]) => k === DEEPEST_K));
    const isDefault = selection.families.length === 0 && selection.size === "mixed";
    this.rows = isDefault ? [...shuffled(fitting), ...shuffled(deepest)] : [];
  }

  /** Iterations count from 1. With any dimension fixed, the input has one case. */
  generate(iteration: number, fixed: Dimensions = {}): Generated {
    const random = new Random(this.selection.seed, iteration);
    const { size, turn } = this.sizeOf(iteration, random);
    const lead = this.familyOf(turn);
    const plans = Object.values(fixed).some((value) => value !== undefined)
      ? layOutFixed(lead, fixed, size, this.subtask, random)
      : size === "max"
        ? this.atBudget(turn, random)
        : this.belowBudget(lead, size, random);
    return {
      cases: plans.map((plan) => buildCase(plan, random)),
      families: plans.map(({ family }) => family.name),
      size,
    };
  }

  /** `turn` counts, from 0, the inputs at the budget and the others apart, so that each kind goes through every family. */
  private sizeOf(iteration: number, random: Random): { size: SizeClass; turn: number } {
    const { size } = this.selection;
    if (size !== "mixed") return { size, turn: iteration - 1 };
    const maxUpTo = (last: number): number =>
      maxInputsUpTo(last, this.rows.length > 0 ? DEFAULT_SCHEDULE : FAMILY_SCHEDULE);
    if (maxUpTo(iteration) > maxUpTo(iteration - 1)) return { size: "max", turn: maxUpTo(iteration) - 1 };
    const percent = random.int(1, 100);
    return {
      size: percent <= 72 ? "tiny" : percent <= 95 ? "small" : "medium",
      turn: iteration - 1 - maxUpTo(iteration),
    };
  }

  private atBudget(turn: number, random: Random): CasePlan[] {
    const { rows, subtask } = this;
    const step = rows.length > 0 ? Math.floor(turn / SINGLE_EVERY) : turn;
    if (rows.length > 0 && turn % SINGLE_EVERY > 0)
      return layOutRow(rows[(turn - step - 1) % rows.length], random);
    // Each round goes through every K in a new order. The mix opens with the largest input of all.
    const round = Math.floor(step / subtask.maxK);
    const order = new Random(this.selection.seed, "k", round).permutation(subtask.maxK);
    const shift = round === 0 && this.selection.size === "mixed" ? order.indexOf(0) : 0;
    // A family that aims at the answer's cap picks its own K. The default mix has those among its rows.
    let lead = step;
    while (rows.length > 0 && this.familyOf(lead).answer !== undefined) lead++;
    return layOutAtBudget(this.familyOf(lead), 1 + order[(step + shift) % subtask.maxK], subtask, random);
  }

  private familyOf(turn: number): Family {
    return this.families[turn % this.families.length];
  }

  private belowBudget(lead: Family, size: Exclude<SizeClass, "max">, random: Random): CasePlan[] {
    let asked = 0;
    const nextFamily = (): Family => {
      if (asked++ === 0 || random.chance(0.3)) return lead;
      return random.pick(this.planted.length > 0 && random.chance(0.3) ? this.planted : this.families);
    };
    return layOutBelowBudget(size, this.subtask, nextFamily, random);
  }
}
