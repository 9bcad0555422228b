/**
 * The time that counts against a program on the fallback: the wall clock, less its waits for a core or for the
 * other side of an interaction. Only Linux shows those.
 */
import { readdirSync, readFileSync } from "node:fs";

export type Activity = "running" | "asleep" | "reading";

/** /proc counts in hundredths of a second. */
const JIFFY_MS = 10;

/** Waiting for a core is not counted, up to this many times the limit. */
const MAX_STRETCH = 20;

/** Names of the kernel's functions in which a thread waits for input, or for room to write. */
const WAITS_FOR_DESCRIPTOR = /pipe|unix|sock|poll|select/;

/** In place of such a name, for a thread that is just falling asleep or waking, and on kernels that hide them all. */
const UNNAMED = /^0?$/;

export class Clock {
  readonly #pid: number;
  readonly #started = performance.now();
  #sampledMs = 0;
  #runningMs = 0;
  #idleMs = 0;
  #cpuMs = 0;

  constructor(pid: number) {
    this.#pid = pid;
  }

  get wallMs(): number {
    return performance.now() - this.#started;
  }

  get chargedMs(): number {
    return this.#idleMs + Math.min(this.#cpuMs, this.#runningMs);
  }

  /** Charges the time since the last call, unless the program is reading and `mayWait`. */
  sample(mayWait: boolean): Activity {
    const { activity, cpuMs } = inspect(this.#pid);
    const elapsedMs = this.wallMs - this.#sampledMs;
    this.#sampledMs += elapsedMs;
    this.#cpuMs = Math.max(this.#cpuMs, cpuMs);
    if (activity === "running") this.#runningMs += elapsedMs;
    else if (activity === "asleep" || !mayWait) this.#idleMs += elapsedMs;
    return activity;
  }

  exceeds(limitMs: number): boolean {
    return this.chargedMs > limitMs || this.#runningMs > limitMs * MAX_STRETCH;
  }
}

/** Of a process, its threads and its descendants. Where the system does not show it, a wait counts as reading. */
function inspect(root: number): { activity: Activity; cpuMs: number } {
  const seen = new Set<Activity | undefined>();
  let cpuMs = 0;
  const family = [`${root}`];
  for (const pid of family) {
    cpuMs += statOf(`/proc/${pid}`)
      .slice(11, 15)
      .reduce((sum, jiffies) => sum + Number(jiffies) * JIFFY_MS, 0);
    for (const thread of threadsOf(pid)) {
      family.push(...(textOf(`${thread}/children`).match(/\d+/g) ?? []));
      seen.add(activityOf(thread));
    }
  }
  const activity = (["running", "reading", "asleep"] as const).find((kind) => seen.has(kind));
  // With no thread left, it is ending.
  return { activity: activity ?? (showsWaits() ? "running" : "reading"), cpuMs };
}

/** Undefined once the thread has ended. */
function activityOf(thread: string): Activity | undefined {
  const waitsIn = textOf(`${thread}/wchan`);
  const [state] = statOf(thread);
  if (["", "Z", "X"].includes(state)) return undefined;
  if (["R", "D"].includes(state)) return "running";
  if (UNNAMED.test(waitsIn)) return showsWaits() ? "running" : "reading";
  return WAITS_FOR_DESCRIPTOR.test(waitsIn) ? "reading" : "asleep";
}

let waitsAreShown = false;

/** Node always has some idle threads of its own to tell by. */
function showsWaits(): boolean {
  waitsAreShown ||= threadsOf("self").some((thread) => !UNNAMED.test(textOf(`${thread}/wchan`)));
  return waitsAreShown;
}

/** The fields after the name, which may hold blanks. */
function statOf(folder: string): string[] {
  const text = textOf(`${folder}/stat`);
  return text.slice(text.lastIndexOf(")") + 2).split(" ");
}

function threadsOf(pid: string): string[] {
  try {
    return readdirSync(`/proc/${pid}/task`).map((thread) => `/proc/${pid}/task/${thread}`);
  } catch {
    return [];
  }
}

function textOf(path: string): string {
  try {
    return readFileSync(path, "latin1");
  } catch {
    return "";
  }
}
