/** What a problem offers to `storm pack`: a plan, the pack that it leads to, and further inputs to harden that with. */
import type { Seed } from "../../generators/random.ts";
import type { Command } from "../command.ts";
import type { Problem, Test } from "../problem.ts";
import type { KnownSubmission } from "../suite.ts";
import type { Pack, PackOutline, PackTest } from "./pack.ts";

export interface PackRequest {
  /** Further draws of the planned tests. */
  readonly extra: number;
  /** The judge's cap. A problem that ranks its tests stays within it, apart from `extra`. */
  mostTests(outline: PackOutline): number;
}

export interface PlanEntry {
  readonly id: string;
  readonly subtask: number | null;
  readonly purpose: string;
  /** Where the input is made of the problem's own families. */
  readonly cases: readonly { readonly family: string; readonly k: number; readonly size: number }[];
}

export interface MadePack {
  readonly pack: Pack;
  /** The tests that may give way to better ones, the least needed first. */
  readonly spares: readonly PackTest[];
  /** The spares that the problem's own wrong submissions are known not to need, so that those need not run. */
  readonly unneeded?: readonly PackTest[];
  /** What stands behind the inputs and the answers, as a sentence without its full stop. */
  readonly assurance: string;
  /** The program behind the pack's solution, where it is the user's. */
  readonly solution?: Pick<KnownSubmission, keyof Command | "root">;
  /** Runs the failing submissions on the final tests, and marks as partial each that passes a group. */
  refile?(pack: Pack): Promise<Pack>;
}

/** Answered inputs that all fit one subtask. */
export interface InputStream extends Pick<Problem, "inputs"> {
  /** Where an iteration's input came from, and a command that prints it again, if there is one. */
  originOf(iteration: number): Promise<{ readonly origin: string; readonly remake?: string }>;
}

export interface PackSource {
  readonly seed: Seed;
  /** Runs nothing. */
  plan(request: PackRequest): PlanEntry[];
  make(request: PackRequest): Promise<MadePack>;

  /** For a subtask, or for the whole problem. Undefined when nothing can make such inputs. */
  streamFor(subtask: number | undefined): InputStream | undefined;
  /** Whether a legal input is known to fit. */
  fits(input: Uint8Array, subtask: number): Promise<boolean>;
  /** The answer that a pack stores for a test that stress found. */
  answerFor(test: Test): Promise<Uint8Array>;
  /** The problem's own wrong submissions, which the pack must go on stopping. */
  readonly known: readonly Pick<KnownSubmission, keyof Command | "root">[];
  /** Where a file holds several independent cases. */
  readonly cases?: {
    /** A legal input for each. */
    split(input: Uint8Array): Uint8Array[];
    /** The cases of the first, then those of the second. It need not be legal. */
    join(first: Uint8Array, second: Uint8Array): Uint8Array;
  };
}
