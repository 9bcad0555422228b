/** Where the input of each iteration comes from: a package's tests, the smallest first, and then its generators. */
import { statSync } from "node:fs";
import { tidy } from "../../../checkers/compare/tidy.ts";
import type { Seed } from "../../../generators/random.ts";
import type { Command } from "../../command.ts";
import { readUserFile } from "../../files/read.ts";
import { inOrder, runsAhead } from "../../in-order.ts";
import type { Package, PackageTest } from "../../packs/package.ts";
import { languageOf } from "../../run/languages.ts";
import type { Generators } from "./generator.ts";

export type Source = { readonly test: PackageTest } | { readonly generator: Command };

/**
 * How many examples the shrinker gets. With a validator they only show the structure; without one, each rule rests on
 * them. The counts are fixed, so that the result does not depend on the machine; the time is a last resort.
 */
const EXAMPLES = { fewest: 24, slowStart: 60, usual: 200, bytes: 2 ** 21, ms: 15_000 } as const;
const SLOW_STARTERS = ["java", "kotlin", "javascript", "typescript", "pypy"];

/** Those of the subtask, if one is given. Tests that a generator has yet to make are usually the large ones. */
export function smallestFirst(tests: readonly PackageTest[], subtask: number | undefined): PackageTest[] {
  const sizeOf = ({ input }: PackageTest): number =>
    typeof input === "string"
      ? (statSync(input, { throwIfNoEntry: false })?.size ?? 0)
      : Number.MAX_SAFE_INTEGER;
  return tests
    .filter(({ subtasks }) => subtask === undefined || subtasks.includes(subtask))
    .map((test) => ({ test, size: sizeOf(test) }))
    .sort((a, b) => a.size - b.size)
    .map(({ test }) => test);
}

export class InputSources {
  readonly #tests: readonly PackageTest[];
  readonly #package: Package;

  constructor(own: Package, subtask: number | undefined) {
    // A setter's own tests are for the pack: they are too large for a brute force, and `judge` runs them.
    const tests = own.root === undefined && own.generators.length > 0 ? [] : own.tests;
    this.#tests = smallestFirst(tests, subtask);
    this.#package = own;
  }

  /** Undefined past the last test of a problem with no generator. */
  sourceOf(iteration: number): Source | undefined {
    const { generators } = this.#package;
    const turn = iteration - 1 - this.#tests.length;
    if (turn < 0) return { test: this.#tests[iteration - 1] };
    return generators.length > 0 ? { generator: generators[turn % generators.length] } : undefined;
  }

  /** Legal inputs for the shrinker to learn the format from. Past `hurryMs`, the fewest will do. */
  async examples(generators: Generators, seed: Seed, jobs: number, hurryMs: number): Promise<Uint8Array[]> {
    const exampleOf = async (iteration: number): Promise<Uint8Array | undefined> => {
      const source = this.sourceOf(iteration);
      const input = source && ("test" in source ? source.test.input : source.generator);
      if (typeof input !== "object") return input === undefined ? undefined : tidy(readUserFile(input));
      return generators.run(input, seed, iteration).then(
        ({ bytes }) => tidy(bytes),
        () => undefined,
      );
    };
    const started = performance.now();
    const iterations = Array.from({ length: this.#exampleCount() }, (_, at) => at + 1);
    const examples: Uint8Array[] = [];
    let bytes = 0;
    for await (const example of inOrder(iterations, runsAhead(jobs), exampleOf)) {
      if (example) examples.push(example);
      bytes += example?.length ?? 0;
      const mostMs = examples.length < EXAMPLES.fewest ? EXAMPLES.ms : Math.min(EXAMPLES.ms, hurryMs);
      if (bytes > EXAMPLES.bytes || performance.now() - started > mostMs) break;
    }
    return examples;
  }

  #exampleCount(): number {
    const { validators, generators } = this.#package;
    if (validators.length > 0) return EXAMPLES.fewest;
    const isSlow = ({ path, language = languageOf(path)?.name ?? "" }: Command): boolean =>
      SLOW_STARTERS.includes(language);
    return generators.some(isSlow) ? EXAMPLES.slowStart : EXAMPLES.usual;
  }
}
