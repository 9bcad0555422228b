/** A runner's private folder, and a janitor process that tidies up if Node dies without doing so itself. */
import { spawn } from "node:child_process";
import { mkdtempSync, realpathSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { diskFull, SYSTEM_PATH } from "./execution.ts";

export interface Scratch {
  readonly folder: string;
  /** Has a process group of ours killed if Node dies before it calls the function returned. */
  guard(group: number): () => void;
  remove(): Promise<void>;
}

/** Each line that it reads lists the groups now running. Its input ends when Node closes it, or dies. */
const JANITOR = `
while read -r line; do groups=$line; done
for group in $groups; do kill -s KILL -- "-$group"; done
rm -rf -- "$1" || { sleep 1; chmod -R u+rwx "$1"; rm -rf -- "$1"; }`;

export function openScratch(): Scratch {
  let folder: string;
  try {
    folder = realpathSync(mkdtempSync(join(tmpdir(), "storm-run-")));
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    if (code === "ENOSPC") throw diskFull(tmpdir());
    throw new Error(`cannot make a folder in ${tmpdir()} (${code}): set TMPDIR to a writable folder`);
  }
  const janitor = spawn("/bin/sh", ["-c", JANITOR, "janitor", folder], {
    stdio: ["pipe", "ignore", "ignore"],
    env: { PATH: `${SYSTEM_PATH}:${process.env.PATH}` },
    cwd: "/",
    detached: true,
  });
  const ended = new Promise((resolve) => janitor.on("error", resolve).on("close", resolve));
  janitor.stdin.on("error", () => undefined);
  const groups = new Set<number>();
  const report = (): void => void janitor.stdin.write(`${[...groups].join(" ")}\n`);
  return {
    folder,
    guard(group) {
      groups.add(group);
      report();
      return () => {
        groups.delete(group);
        report();
      };
    },
    async remove() {
      janitor.stdin.end();
      await ended;
    },
  };
}
