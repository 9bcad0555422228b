/**
 * For an input that is too large for a brute force: cuts it down until the reference can answer, and looks for a failure
 * among the parts of about that size. A shrinker does the cutting, told that "still too large" is what fails.
 */
import { ReferenceTooSlow } from "../../checkers/harness-error.ts";
import type { Candidate } from "../../generators/shrinker.ts";
import type { Failing, Problem } from "../problem.ts";
import type { RunOptions } from "../settings.ts";
import type { ProgramSubject } from "../subject.ts";

class Ended extends Error {}

export async function failingPart(
  problem: Problem,
  subject: ProgramSubject,
  whole: Uint8Array,
  budgetMs: number,
  { signal = new AbortController().signal, onProgress }: RunOptions,
): Promise<Failing | undefined> {
  const deadline = performance.now() + budgetMs;
  const shrinker = await problem.shrinker(
    { input: whole, answer: new Uint8Array() },
    async () => false,
    budgetMs,
  );
  let found: Failing | undefined;
  let done = 0;

  const isTooLarge = async ({ input }: Candidate): Promise<boolean> => {
    onProgress?.({ phase: "shrinking", done: done++, note: `a part of ${input.length} bytes` });
    const answer = await shrinker.answer(input, signal).catch((error) => {
      if (error instanceof ReferenceTooSlow) return error;
      throw error;
    });
    if (answer instanceof ReferenceTooSlow) return true;
    const finding = answer && (await subject.firstFinding({ input, answer }, 1));
    if (finding) found = { test: { input, answer }, finding };
    return false;
  };

  try {
    await shrinker.shrink(async (candidates) => {
      for (const candidate of candidates) {
        if (await isTooLarge(candidate))
          return performance.now() < deadline ? candidate : Promise.reject(new Ended());
        if (found || performance.now() >= deadline) throw new Ended();
      }
      return undefined;
    });
  } catch (error) {
    if (!(error instanceof Ended)) throw error;
  }
  return found;
}
