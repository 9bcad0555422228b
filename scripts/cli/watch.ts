/** Runs something again whenever one of the files that it used is saved. */
import { once } from "node:events";
import { statSync } from "node:fs";
import { dirname } from "node:path";

/** Polling sees through editors that save by renaming, and works on network folders. */
const POLL_MS = 30;

export interface Round {
  /** Aborts on the next save. */
  readonly signal: AbortSignal;
  /** Tells of files that this round has read. */
  readonly used: (paths: readonly string[]) => void;
  /** Tells that a file was missing, so that a new one beside those used counts as a save. */
  readonly incomplete: () => void;
}

function stampOf(path: string): { readonly stamp: string; readonly changedAt: number } {
  try {
    const { ino, size, mtimeMs, ctimeMs } = statSync(path);
    return { stamp: `${ino} ${size} ${mtimeMs}`, changedAt: ctimeMs };
  } catch (error) {
    return { stamp: String((error as NodeJS.ErrnoException).code), changedAt: 0 };
  }
}

class Files {
  /** Each file as the round read it. */
  readonly #read = new Map<string, string>();
  readonly #startedAt = Date.now();
  #lastLook = "";

  get paths(): string[] {
    return [...this.#read.keys()];
  }

  /** A build tells of its files only when it ends, and one may have been saved meanwhile. */
  add(paths: readonly string[], readEarlier: boolean): void {
    for (const path of paths.filter((other) => !this.#read.has(other))) {
      const { stamp, changedAt } = stampOf(path);
      const stale = readEarlier && changedAt > this.#startedAt && changedAt <= Date.now();
      this.#read.set(path, stale ? "" : stamp);
    }
  }

  /** A save may take several writes, so it counts when two looks agree. */
  wereSaved(): boolean {
    const look = this.paths.map((path) => stampOf(path).stamp).join();
    const settled = look === this.#lastLook;
    this.#lastLook = look;
    return settled && look !== [...this.#read.values()].join();
  }
}

/** Returns once `stop` aborts. */
export async function watch(
  named: readonly string[],
  stop: AbortSignal,
  run: (round: Round) => Promise<void>,
): Promise<void> {
  // A file stays watched once it was used, since a round that fails early does not get to use it again.
  const known = new Set(named);
  while (!stop.aborted) {
    const saved = new AbortController();
    const signal = AbortSignal.any([stop, saved.signal]);
    const files = new Files();
    files.add([...known], false);
    const used = (paths: readonly string[]): void => {
      for (const path of paths) known.add(path);
      files.add(paths, true);
    };
    const timer = setInterval(() => files.wereSaved() && saved.abort(), POLL_MS);
    try {
      await run({ signal, used, incomplete: () => files.add([...known].map(dirname), false) });
      if (!signal.aborted) await once(signal, "abort");
    } finally {
      clearInterval(timer);
    }
  }
}
