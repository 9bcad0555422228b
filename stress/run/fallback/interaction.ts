/** An interaction on the fallback, relayed by Node. The rules are those of `supervisor/interaction.c`. */
import { joinTurns, type Message, type Side } from "../dialogue.ts";
import type { Facts } from "../execution.ts";
import type { Process } from "./process.ts";

const KEPT_BYTES = 256 * 1024;
const MESSAGE_OVERHEAD_BYTES = 8;
const MAX_HOLD_MS = 1000;

/** What each side's watcher knows of the other. */
interface Standing {
  traffic: boolean;
  /** The interactor seems to be waiting for the solution. */
  stalled: boolean;
  interactorGone: boolean;
  rejected: boolean;
  /** When the last of the solution's output had been passed on. */
  solutionEndedAt: number | undefined;
  gaveEndOfInput: boolean;
}

export async function interact(
  solution: Process,
  interactor: Process,
  acceptCode: number,
  stop: AbortSignal,
): Promise<Facts> {
  const standing: Standing = {
    traffic: false,
    stalled: false,
    interactorGone: false,
    rejected: false,
    solutionEndedAt: undefined,
    gaveEndOfInput: false,
  };
  let allowedBytes = solution.bounds.outputBytes;
  const recorder = new Recorder();
  const admit = (from: Side, bytes: Buffer): boolean => {
    standing.traffic = true;
    standing.stalled = false;
    if (from === "solution") allowedBytes -= bytes.length;
    if (from === "solution" && allowedBytes < 0) {
      standing.rejected = true;
      return false;
    }
    recorder.add({ from, bytes });
    return true;
  };
  relay(
    solution,
    interactor,
    (bytes) => admit("solution", bytes),
    () => {
      standing.solutionEndedAt = performance.now();
    },
  );
  relay(
    interactor,
    solution,
    (bytes) => admit("interactor", bytes),
    () => solution.child.stdin?.end(),
  );
  const [own, other] = await Promise.all([
    watchSolution(solution, standing, stop),
    watchInteractor(interactor, acceptCode, standing, stop),
  ]);
  const first = standing.gaveEndOfInput ? "solution" : "interactor";
  const stoppedFor = allowedBytes < 0 ? "output" : own.stoppedFor;
  return { ...own, stoppedFor, interaction: { interactor: other, first, dialogue: recorder.dialogue() } };
}

/** What is said to a program that has gone is dropped, so that neither side dies of SIGPIPE. */
function relay(
  speaker: Process,
  listener: Process,
  admit: (bytes: Buffer) => boolean,
  onEnd: () => void,
): void {
  const [from, to] = [speaker.child.stdout, listener.child.stdin];
  from?.on("close", onEnd).on("data", (bytes: Buffer) => {
    if (admit(bytes) && to?.writable && !to.write(bytes)) from.pause();
  });
  for (const event of ["drain", "error", "close"]) to?.on(event, () => from?.resume());
}

async function watchSolution(solution: Process, standing: Standing, stop: AbortSignal): Promise<Facts> {
  while (solution.running() && !stop.aborted) {
    if (standing.rejected) return solution.finish("rejection");
    const activity = solution.clock.sample(!standing.stalled && !standing.interactorGone);
    const late = solution.isLate();
    const inVain = activity === "reading" && standing.stalled && !standing.interactorGone;
    await solution.tick();
    if (late && solution.running()) return solution.finish(inVain ? "deadlock" : "wall");
  }
  return solution.finish(undefined);
}

async function watchInteractor(
  interactor: Process,
  acceptCode: number,
  standing: Standing,
  stop: AbortSignal,
): Promise<Facts> {
  const holdMs = Math.min(MAX_HOLD_MS, interactor.bounds.cpuMs / 2);
  let late = false;
  while (interactor.running() && !stop.aborted && !late) {
    const activity = interactor.clock.sample(!standing.gaveEndOfInput);
    standing.stalled = activity === "reading" && !standing.traffic;
    standing.traffic = false;
    const { solutionEndedAt } = standing;
    if (solutionEndedAt !== undefined && (standing.stalled || performance.now() - solutionEndedAt > holdMs)) {
      standing.gaveEndOfInput = true;
      interactor.child.stdin?.end();
    }
    late = interactor.isLate();
    await interactor.tick();
  }
  standing.interactorGone = true;
  standing.rejected ||= interactor.child.exitCode !== acceptCode && !standing.gaveEndOfInput;
  return interactor.finish(late && interactor.running() ? "wall" : undefined);
}

/** Keeps the start and the end of a dialogue, in pages as `supervisor/dialogue.c` does. */
class Recorder {
  readonly #pages: Message[][] = [[]];
  #used = 0;
  #omittedBytes = 0;

  add(message: Message): void {
    const cost = message.bytes.length + MESSAGE_OVERHEAD_BYTES;
    if (this.#used + cost > KEPT_BYTES) this.#turnPage();
    this.#pages.at(-1)?.push(message);
    this.#used += cost;
  }

  dialogue(): Message[] {
    const [start, ...rest] = this.#pages;
    const end = rest.flat();
    if (this.#omittedBytes > 0) end[0] = { ...end[0], omittedBytes: this.#omittedBytes };
    return joinTurns([...start, ...end]);
  }

  #turnPage(): void {
    this.#used = 0;
    if (this.#pages.push([]) <= 3) return;
    for (const { bytes } of this.#pages.splice(1, 1)[0]) this.#omittedBytes += bytes.length;
  }
}
