import { spawnSync } from "node:child_process";
import { randomBytes } from "node:crypto";
import { existsSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import {
  actorFor,
  built,
  eventually,
  MODES,
  marker,
  NOTHING,
  onlyOnLinux,
  outputOf,
  ROOMY,
  runnerFor,
  SUPERVISED_MODES,
  setEnv,
  text,
  write,
} from "./runner.testkit.ts";

const MB = 1024 * 1024;

describe.each(MODES)("%s", (mode) => {
  test("an endless loop is TLE, also under a second", async (context) => {
    const { act } = await actorFor(context, mode);
    const run = await act("loop", { timeMs: 100 });
    expect(run.verdict).toBe("TLE");
    if (mode !== "fallback") expect(run.cpuMs).toBeLessThan(900);
  });

  test("a signal ends the run under way, and the program can run again", async (context) => {
    const { act, program } = await actorFor(context, mode);
    const { word, alive } = marker();
    const stopping = new AbortController();
    const settings = { args: ["sleep", "19000", word], signal: stopping.signal };
    const cancelled = expect(program.run(new Uint8Array(), ROOMY, settings)).rejects.toThrow();
    await eventually(alive).toBeGreaterThan(0);
    stopping.abort();
    await cancelled;
    await eventually(alive).toBe(0);
    expect((await act("exit 0")).verdict).toBeUndefined();
  });

  test("endless standard output is OLE, and only its start is kept", async (context) => {
    const { act } = await actorFor(context, mode);
    const run = await act("flood 1");
    expect(run).toMatchObject({ verdict: "OLE", detail: "printed more than 64 MB" });
    expect(run.stdout.length).toBeLessThan(MB);
  });

  test("endless standard error is cut short, keeping both ends", async (context) => {
    const { act } = await actorFor(context, mode);
    const endless = await act("flood 2", { timeMs: 30 });
    expect(endless.verdict).toBe("TLE");
    expect(endless.stderr.length).toBeLessThan(MB / 10);
    const long = await act("chatter");
    expect(long.verdict).toBeUndefined();
    expect(text(long.stderr)).toMatch(/^first\n\0{1,100000}last\n$/);
  });

  test("15 MB of arbitrary bytes pass through unchanged, and need not be read", async (context) => {
    const { act } = await actorFor(context, mode);
    const input = Buffer.concat([Buffer.from("1 \r\n\x1b[2J"), randomBytes(15 * MB)]);
    expect(input.equals((await act("echo", {}, input)).stdout)).toBe(true);
    const unread = await act("exit 0", {}, input);
    expect([unread.verdict, unread.detail, text(unread.stdout)]).toEqual([undefined, "", "42\n"]);
  });

  test("standard input is a regular file, and both streams can be opened by name", async (context) => {
    const { act } = await actorFor(context, mode);
    expect(text((await act("map", {}, Buffer.from("mapped"))).stdout)).toBe("mapped");
    expect(text((await act("by-name", {}, Buffer.from("z"))).stdout)).toBe("z");
  });

  test("a bad ending after the right answer is RE, and is named", async (context) => {
    const { act } = await actorFor(context, mode);
    expect(await act("exit 3")).toMatchObject({ verdict: "RE", detail: "exit code 3" });
    expect(await act("exit 127")).toMatchObject({ verdict: "RE", detail: "exit code 127" });
    expect(await act("abort")).toMatchObject({ verdict: "RE", detail: "killed by SIGABRT" });
    expect(await act("segv")).toMatchObject({ verdict: "RE", detail: "killed by SIGSEGV" });
  });

  test("the stack may grow to the memory limit", async (context) => {
    const hard = spawnSync("sh", ["-c", "ulimit -H -s"], { encoding: "utf8" }).stdout;
    if (Number(hard) < 256 * 1024) context.skip("the hard limit on the stack is lower");
    const { act } = await actorFor(context, mode);
    expect(text((await act("recurse 500000")).stdout)).toBe("500000\n");
    expect((await act("recurse 500000", { memoryMb: 32 })).verdict).toMatch(/MLE|RE/);
  });

  test("a program may raise its own stack limit", async (context) => {
    const hard = spawnSync("sh", ["-c", "ulimit -H -s"], { encoding: "utf8" }).stdout;
    const script = write({ script: `#!/bin/sh\nulimit -s ${hard.trim()} && ulimit -s` });
    expect(await outputOf(await runnerFor(context, mode), script)).toBe(hard);
  });

  test("a program gets its arguments, a clean environment and no stray descriptors", async (context) => {
    setEnv("STORM_TEST_PRIVATE", "1");
    const { act, program } = await actorFor(context, mode);
    const run = await program.run(NOTHING, ROOMY, { args: ["args", "a b", "", "$(x)'\"", "шторм"] });
    expect(text(run.stdout)).toBe("[a b][][$(x)'\"][шторм]");
    const environment = text((await act("env")).stdout);
    expect(environment).toContain("LANG=C.UTF-8");
    expect(environment).not.toContain("STORM_TEST_PRIVATE");
    expect(text((await act("descriptors")).stdout)).toBe("");
  });

  test("a run finds nothing of the one before, however it was hidden", async (context) => {
    const runner = await runnerFor(context, mode, { jobs: 1 });
    const script =
      '#!/bin/sh\nls -A; mkdir -p a/b/c 0/1 && echo > a/b/c/note && ln -s "$1" a/link && chmod 0 a/b a';
    const kept = write({ kept: "" });
    const program = await built(runner, write({ hoarder: script }));
    for (let i = 0; i < 2; i++) {
      const run = await program.run(NOTHING, ROOMY, { args: [join(kept, "..")] });
      expect([run.verdict, text(run.stdout)]).toEqual([undefined, ""]);
    }
    expect(existsSync(kept)).toBe(true);
  });

  test("any path works", async (context) => {
    const runner = await runnerFor(context, mode);
    const source = '#include <stdio.h>\nint main(void) { puts("ok"); }';
    expect(await outputOf(runner, write({ "a b/'$(x)\"/-шторм; x.c": source }))).toBe("ok\n");
    expect(await outputOf(runner, write({ "-a b/-'風\" x": "#!/bin/sh\necho ok" }))).toBe("ok\n");
  });

  test("a program that cannot be started is a fault, not a verdict", async (context) => {
    const runner = await runnerFor(context, mode);
    const program = await built(runner, write({ wrapper: "#!/bin/sh\nexec ./not-there" }));
    await expect(program.run(NOTHING, ROOMY)).rejects.toThrow(/cannot run here/);
    const broken = await built(runner, write({ broken: Buffer.from("\x7fELF\0\0\0\0") }));
    await expect(broken.run(NOTHING, ROOMY)).rejects.toThrow(/cannot (start|run)/);
  });
});

describe.each(SUPERVISED_MODES)("measuring, %s", (mode) => {
  test("the time of threads and children counts", async (context) => {
    const { act } = await actorFor(context, mode);
    expect((await act("burn-everywhere 60")).cpuMs).toBeGreaterThan(115);
    onlyOnLinux(context);
    expect((await act("burn-in-child 5000", { timeMs: 200 })).detail).toMatch(
      /^used \d+ ms of 200 ms, and was stopped unfinished$/,
    );
  });

  test("the memory of children adds up, but shared pages count once", async (context) => {
    onlyOnLinux(context);
    const { act } = await actorFor(context, mode);
    expect((await act("touch-in-children 30", { memoryMb: 64 })).verdict).toBe("MLE");
    const hidden = await act("touch-in-last-thread 300", { memoryMb: 16 });
    expect([hidden.verdict, hidden.memoryKb < 300 * 1024]).toEqual(["MLE", true]);
    expect((await act("touch-and-fork 40", { memoryMb: 64 })).verdict).toBeUndefined();
  });
});
