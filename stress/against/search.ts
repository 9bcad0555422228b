/** Stresses a program within one subtask, for an input that it fails every time. */
import { Inputs } from "../loop/inputs.ts";
import { scheduleOf } from "../loop/options.ts";
import { Tally } from "../loop/result.ts";
import { searchProgram } from "../loop/search.ts";
import type { InputStream } from "../packs/source.ts";
import type { Problem, Test } from "../problem.ts";
import type { RunOptions } from "../settings.ts";
import type { Rate } from "../shrink/rate.ts";
import type { ProgramSubject } from "../subject.ts";
import type { Verdict } from "../verdict.ts";
import { shareOf } from "./examiner.ts";

export interface Find extends Test {
  readonly verdict: Verdict;
  /** The run that found it included. */
  readonly rate: Rate;
  readonly origin: string;
  readonly remake?: string;
}

export interface Searched {
  readonly find?: Find;
  readonly iterations: number;
}

interface Hunt {
  readonly problem: Problem;
  readonly subject: ProgramSubject;
  readonly options: RunOptions & { readonly timeMs: number };
  rateOn(test: Test): Promise<Rate>;
}

/** After a failure that comes and goes the search goes on, and the surest of those found is the result. */
export async function surestFailure(hunt: Hunt, stream: InputStream): Promise<Searched> {
  const { problem, subject, options } = hunt;
  const tally = new Tally(problem);
  let find: Find | undefined;
  let index = 1;
  for (let timeMs = options.timeMs; timeMs > 0 && !(find && shareOf(find.rate) === 1); ) {
    const started = performance.now();
    const inputs = new Inputs(stream, scheduleOf({ timeMs, shard: { index, count: 1 } }).numbers);
    const caught = await searchProgram(inputs, subject, { ...options, timeMs }, tally);
    options.signal?.throwIfAborted();
    if (caught === undefined) break;
    const { fails, runs } = await hunt.rateOn(caught.test);
    const rate = { fails: fails + 1, runs: runs + 1 };
    if (find === undefined || shareOf(rate) > shareOf(find.rate)) {
      find = {
        ...caught.test,
        verdict: caught.finding.verdict,
        rate,
        ...(await stream.originOf(caught.iteration)),
      };
    }
    timeMs -= performance.now() - started;
    index = caught.iteration + 1;
  }
  return { find, iterations: tally.iterations };
}
