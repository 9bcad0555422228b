/** Runners and programs for tests, in each of the three ways that a program can be run. */
import { spawn, spawnSync } from "node:child_process";
import { randomUUID } from "node:crypto";
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { expect, onTestFinished, vi } from "vitest";
import { requireThat, requireTools, scratchFolder } from "../toolchain.testkit.ts";
import { openRunner } from "./runner.ts";

export const MODES = ["sandbox", "supervisor", "fallback"];
export const SUPERVISED_MODES = ["sandbox", "supervisor"];
export const NOTHING = new Uint8Array();

/** Far from what any well-behaved test program needs, even on a busy machine. */
export const ROOMY = { timeMs: 15_000, memoryMb: 512 };

export const fixture = (name) => fileURLToPath(new URL(`fixtures/${name}`, import.meta.url));
export const text = (bytes) => Buffer.from(bytes).toString();

export function setEnv(name, value) {
  vi.stubEnv(name, value);
  onTestFinished(() => void vi.unstubAllEnvs());
}

/** Closed when the test ends. */
export async function runnerFor(context, mode, options = {}) {
  requireTools(context, "cc");
  setEnv("STORM_SUPERVISOR", mode === "fallback" ? "off" : "");
  const runner = await openRunner({ jobs: 2, sandbox: mode === "sandbox" ? "auto" : "off", ...options });
  onTestFinished(() => runner.close());
  if (mode === "sandbox") requireSandbox(context, runner.sandboxed);
  expect(runner.supervised).toBe(mode !== "fallback");
  return runner;
}

export function requireSandbox(context, works) {
  if (process.platform !== "linux") context.skip("the sandbox needs Linux");
  requireThat(context, works, "bubblewrap does not work here");
}

export function onlyOnLinux(context) {
  if (process.platform !== "linux") context.skip("only Linux can follow processes that leave their group");
}

/** An act that stays, and its number of processes. The fallback's janitor knows only groups, and so does macOS. */
export function lingerer(mode) {
  return mode === "fallback" || process.platform !== "linux" ? ["sleep 19000", 1] : ["orphan-and-wait", 2];
}

export async function built(runner, path, options) {
  const build = await runner.build(path, options);
  if (!build.ok) throw new Error(build.messages);
  return build.program;
}

/** Writes files into `folder`, and returns the path of the first. */
export function write(files, folder = scratchFolder()) {
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content, { mode: 0o755 });
  }
  return join(folder, Object.keys(files)[0]);
}

export async function outputOf(runner, path, options, input = "") {
  const run = await (await built(runner, path, options)).run(Buffer.from(input), ROOMY);
  expect(run.verdict, `${run.detail}: ${text(run.stderr)}`).toBeUndefined();
  return text(run.stdout);
}

/** `act("burn 100")` runs fixtures/actor.c with those arguments. */
export async function actorFor(context, mode, options) {
  const runner = await runnerFor(context, mode, options);
  const program = await built(runner, fixture("actor.c"));
  const act = (words, limits = {}, input = NOTHING) =>
    program.run(input, { ...ROOMY, ...limits }, { args: words.split(" ") });
  return { runner, program, act };
}

/** Of every process. Small Linux systems have no `ps`. */
function commandLines() {
  if (process.platform !== "linux")
    return spawnSync("ps", ["-A", "-ww", "-o", "args="], { encoding: "utf8" }).stdout.split("\n");
  return readdirSync("/proc").flatMap((name) => {
    try {
      return /^\d+$/.test(name) ? readFileSync(`/proc/${name}/cmdline`, "utf8") : [];
    } catch {
      return [];
    }
  });
}

/** A word to put among a program's arguments, and the number of living processes that have it. */
export function marker() {
  const word = randomUUID();
  const alive = () => commandLines().filter((line) => line.includes(word)).length;
  return { word, alive };
}

export const eventually = (read) => expect.poll(read, { timeout: 15_000, interval: 20 });

/** Node 20 cannot load TypeScript by itself. */
const LOADER = `
import { readFileSync } from "node:fs";
import { transform } from ${JSON.stringify(import.meta.resolve("sucrase"))};
export function load(url, context, next) {
  if (!url.endsWith(".ts")) return next(url, context);
  const { code } = transform(readFileSync(new URL(url), "utf8"), { transforms: ["typescript"], disableESTransforms: true });
  return { format: "module", source: code, shortCircuit: true };
}`;

/** Runs `body`, which may use `openRunner`, in a Node process that leads a group of its own. */
export function startHarness(body, env, launcher = []) {
  const script = write({
    "main.mjs": `
      import { register } from "node:module";
      register("./loader.mjs", import.meta.url);
      const { openRunner } = await import(${JSON.stringify(new URL("runner.ts", import.meta.url).href)});
      ${body}`,
    "loader.mjs": LOADER,
  });
  const [command, ...args] = [...launcher, process.execPath, script];
  const child = spawn(command, args, { detached: true, env: { ...process.env, ...env } });
  onTestFinished(() => void child.kill("SIGKILL"));
  let printed = "";
  for (const stream of [child.stdout, child.stderr]) {
    stream.on("data", (chunk) => {
      printed += chunk;
    });
  }
  return { pid: child.pid, printed: new Promise((resolve) => child.on("close", () => resolve(printed))) };
}
