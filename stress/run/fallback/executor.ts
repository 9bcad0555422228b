/** Executes requests straight from Node, where there is no supervisor. */
import { type Box, type Executor, explainFullDisk, type Facts, type Request } from "../execution.ts";
import type { Scratch } from "../scratch.ts";
import { interact } from "./interaction.ts";
import { type Process, withProcess } from "./process.ts";

export function fallbackExecutor(scratch: Scratch, box: Box): Executor {
  let stopping = new AbortController();
  let latest: Promise<unknown> = Promise.resolve();
  return {
    pipelines: false,
    execute(request) {
      stopping = new AbortController();
      const { signal } = stopping;
      const facts = execute(scratch, box, request, signal).then(
        (result) => (signal.aborted ? undefined : result),
        (error) => Promise.reject(explainFullDisk(error, scratch.folder)),
      );
      latest = facts.catch(() => undefined);
      return facts;
    },
    withdraw: () => stopping.abort(),
    async stop() {
      stopping.abort();
      await latest;
    },
  };
}

function execute(scratch: Scratch, box: Box, request: Request, stop: AbortSignal): Promise<Facts> {
  const [otherBox, other] = [box.interactor, request.interactor];
  if (otherBox === undefined || other === undefined)
    return withProcess(scratch, box, request, "files", (program) => watch(program, stop));
  return withProcess(scratch, otherBox, other, "pipes", (interactor) =>
    withProcess(scratch, box, request, "pipes", (solution) =>
      interact(solution, interactor, other.stopRule?.acceptCode ?? 0, stop),
    ),
  );
}

async function watch(program: Process, stop: AbortSignal): Promise<Facts> {
  while (program.running() && !stop.aborted && !program.overflowed()) {
    program.clock.sample(false);
    const late = program.isLate();
    await program.tick();
    if (late && program.running()) return program.finish("wall");
  }
  return program.finish(undefined);
}
