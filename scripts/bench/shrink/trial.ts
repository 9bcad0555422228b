/** One shrink of a small problem, with the programs run in this process. */
import { Random, type Seed } from "../../../generators/random.ts";
import type { FirstFailing } from "../../../generators/shrinker.ts";
import { type TextShrinker, textShrinker } from "../../../generators/text/shrinker.ts";
import { GRAPH_PROBLEMS } from "./graphs.ts";
import { LIST_PROBLEMS } from "./lists.ts";
import { MIXED_PROBLEMS } from "./mixed.ts";
import { fails, isLegal, type SmallProblem, textOf } from "./problem.ts";
import { TEXT_PROBLEMS } from "./texts.ts";

export const PROBLEMS: readonly SmallProblem[] = [
  ...LIST_PROBLEMS,
  ...TEXT_PROBLEMS,
  ...GRAPH_PROBLEMS,
  ...MIXED_PROBLEMS,
];

/** What the user has besides the two programs, and the sizes of the inputs in tokens. */
export const STARTS = {
  validator: { sizes: [500, 3000], examples: 0 },
  generator: { sizes: [60, 400], examples: 200 },
} as const;

export type Start = keyof typeof STARTS;

export interface Trial {
  readonly result: string;
  readonly isLegal: boolean;
  /** Its bytes over the minimum's. */
  readonly ratio: number;
  /** Different inputs that the validator or the programs were run on. */
  readonly candidates: number;
  readonly shrinker: TextShrinker;
}

const MOST_DRAWS = 2000;

export async function runTrial(problem: SmallProblem, start: Start, seed: Seed): Promise<Trial> {
  const random = new Random(seed, problem.name, start);
  const [least, most] = STARTS[start].sizes;
  const draw = (): string => textOf(problem.generate(random, random.int(least, most)));
  let best = draw();
  for (let draws = 0; !fails(problem, best); draws++) {
    if (draws === MOST_DRAWS) throw new Error(`no input of "${problem.name}" fails`);
    best = draw();
  }
  const tried = new Map<string, boolean>();
  const asked = new Set<string>();
  const passesValidator = (text: string): boolean =>
    asked.add(text) && (start === "generator" || isLegal(problem, text));
  const stillFails = (text: string): boolean => {
    if (!tried.has(text)) tried.set(text, passesValidator(text) && fails(problem, text));
    return tried.get(text) === true;
  };
  const decode = (input: Uint8Array): string => Buffer.from(input).toString();
  const firstFailing: FirstFailing = async (candidates) => {
    for (const candidate of candidates) {
      if (!stillFails(decode(candidate.input))) continue;
      best = decode(candidate.input);
      return candidate;
    }
    return undefined;
  };
  const shrinker = textShrinker(Buffer.from(best), {
    examples: Array.from({ length: STARTS[start].examples }, () => Buffer.from(draw())),
    fails: async (input) => stillFails(decode(input)),
    isLegal: start === "validator" ? async (input) => passesValidator(decode(input)) : undefined,
  });
  await shrinker.shrink(firstFailing);
  return {
    result: best,
    isLegal: isLegal(problem, best),
    ratio: best.length / problem.minimum.length,
    candidates: asked.size,
    shrinker,
  };
}
