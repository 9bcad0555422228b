/** Runs something again whenever one of its files is saved. */
import { once } from "node:events";
import { readdirSync, statSync } from "node:fs";
import { dirname, join } from "node:path";

/** Polling sees through editors that save by renaming, and works on network folders. */
const POLL_MS = 100;

const HEADER = /\.(h|hh|hpp|hxx|inc)$/i;
const PYTHON = /\.py$/i;

/** Changes when one of the files does, or a header or Python module beside one. */
function fingerprint(files: readonly string[]): string {
  const stamp = (path: string): string => {
    const found = statSync(path, { throwIfNoEntry: false });
    return `${path} ${found?.ino} ${found?.size} ${found?.mtimeMs}`;
  };
  const neighbours = (file: string): string[] => {
    const folder = dirname(file);
    const names = statSync(folder, { throwIfNoEntry: false })?.isDirectory() ? readdirSync(folder) : [];
    const kind = PYTHON.test(file) ? PYTHON : HEADER;
    return names.filter((name) => kind.test(name)).map((name) => join(folder, name));
  };
  return [...files, ...files.flatMap(neighbours)].map(stamp).join("\n");
}

/** Each round gets a signal that aborts on the next save. Returns once `stop` aborts. */
export async function watch(
  files: readonly string[],
  stop: AbortSignal,
  round: (signal: AbortSignal) => Promise<void>,
): Promise<void> {
  while (!stop.aborted) {
    const saved = new AbortController();
    const signal = AbortSignal.any([stop, saved.signal]);
    const before = fingerprint(files);
    let latest = before;
    const timer = setInterval(() => {
      // A save may take several writes, so wait until two looks agree.
      const now = fingerprint(files);
      if (now !== before && now === latest) saved.abort();
      latest = now;
    }, POLL_MS);
    try {
      await round(signal);
      if (!signal.aborted) await once(signal, "abort");
    } finally {
      clearInterval(timer);
    }
  }
}
