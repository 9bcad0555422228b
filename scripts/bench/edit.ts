/** The wait from saving a C++ source to seeing its shrunk failure, against a plain compilation of it. */
import { readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { execa } from "execa";
import { shippedPath } from "../../stress/files/shipped.ts";
import { median, ratio, show, storm, timed } from "./measure.ts";

/** The first fails at once. The second fails only after an input at the budget, and is slow to shrink. */
const WRONG = ["keeps-first-parallel.cpp", "greedy-per-colouring.cpp"];
const ROUNDS = 5;
const HEADER_WAIT = { tries: 300, ms: 200 } as const;

class Editor {
  #saves = 0;
  readonly #folder: string;
  readonly #source: string;

  constructor(folder: string, name: string) {
    this.#source = readFileSync(shippedPath("cases", "submissions", "WA-0", name), "utf8");
    this.#folder = folder;
  }

  /** Each save is a new text, and leaves no failure to retry. */
  save(): void {
    rmSync(join(this.#folder, "storm-failures"), { recursive: true, force: true });
    const text = `#include <bits/stdc++.h>\n${this.#source}int saves = ${this.#saves++};\n`;
    writeFileSync(join(this.#folder, "edited.cpp"), text);
  }
}

/** The first command starts the precompiled header in the background; a user's later commands find it ready. */
async function headerReady(cache: string): Promise<void> {
  for (let tries = 0; tries < HEADER_WAIT.tries; tries++) {
    if (readdirSync(cache, { recursive: true }).some((name) => String(name).endsWith("/ready"))) return;
    await sleep(HEADER_WAIT.ms);
  }
  throw new Error("the precompiled header was not built");
}

export async function benchEdit(folder: string): Promise<void> {
  for (const name of WRONG) await benchEditOf(name, folder);
}

async function benchEditOf(name: string, folder: string): Promise<void> {
  const [node, ...args] = storm("stress", "edited.cpp", "--sandbox", "require");
  const options = { cwd: folder, env: { STORM_CACHE_DIR: join(folder, "cache") }, reject: false };
  const editor = new Editor(folder, name);
  const command = async (): Promise<number> => {
    editor.save();
    const { stdout, durationMs } = await execa(node, args, options);
    if (!stdout.includes("Smallest input")) throw new Error("the wrong solution was not caught");
    return durationMs;
  };
  await command();
  await headerReady(options.env.STORM_CACHE_DIR);
  const compileMs = (): number => timed(["g++", "-O2", "-o", "edited", "edited.cpp"], folder).ms;
  const rounds: number[][] = [];
  while (rounds.length < ROUNDS) rounds.push([compileMs(), await command()]);

  const watching = execa(node, [...args, "--watch"], options);
  const lines = watching[Symbol.asyncIterator]();
  const shown = async (): Promise<void> => {
    for (let line = await lines.next(); line.value !== "Replay"; line = await lines.next())
      if (line.done) throw new Error("--watch ended by itself");
  };
  try {
    await shown();
    for (const round of rounds) {
      round.push(compileMs());
      const saved = performance.now();
      editor.save();
      await shown();
      round.push(performance.now() - saved);
    }
  } finally {
    watching.kill("SIGINT");
    await watching;
  }
  const [compile, ours, compileAgain, watched] = [0, 1, 2, 3].map((at) =>
    median(rounds.map((round) => round[at])),
  );
  show([
    [`g++ -O2 ${name}`, `${Math.round(compile)} ms`],
    ["stress, after an edit", `${Math.round(ours)} ms`],
    ["stress --watch, after a save", `${Math.round(watched)} ms`],
    ratio("stress / g++", ours / compile, { most: 1 }),
    ratio("stress --watch / g++", watched / compileAgain, { most: 1 }),
  ]);
}
