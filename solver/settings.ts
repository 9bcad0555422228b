/** What users choose between, apart from the solvers so that offering the choice loads none of them. */

export const SOLVERS = ["exact", "randomized", "brute"] as const;

/** The randomized solver's usual chance of too low an answer for one case. */
export const DEFAULT_MISS = 1e-6;
