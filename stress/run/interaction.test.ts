import { describe, expect, test } from "vitest";
import { interactionFor } from "./interaction.testkit.ts";
import { built, eventually, MODES, marker, ROOMY, runnerFor, text, write } from "./runner.testkit.ts";

const CLEAN = { verdict: undefined, detail: "" };
const REJECTS = { verdict: "RE", exitCode: 43 };
const turns = ({ dialogue }) => dialogue.map(({ from, bytes }) => `${from}: ${text(bytes)}`);

describe.each(MODES)("%s", (mode) => {
  test("both sides talk on one job, again and again, and the dialogue is kept in order", async (context) => {
    const talk = await interactionFor(context, mode, "hear ask=2 say=7");
    for (let i = 0; i < 3; i++) {
      const result = await talk("say=5 answer=2 hear drain");
      expect(result).toMatchObject({
        solution: CLEAN,
        interactor: CLEAN,
        first: "solution",
        deadlock: false,
      });
      expect(turns(result)).toEqual([
        ...["interactor: 5\n", "solution: 0\n", "interactor: 0\n"],
        ...["solution: 1\n", "interactor: -1\n", "solution: 7\n"],
      ]);
    }
  });

  test("a rejection is first even if the solution's crash beats the interactor's exit", async (context) => {
    const talk = await interactionFor(context, mode, "ask=1 abort");
    const result = await talk("answer=1 sleep=100 burn=50 exit=43");
    expect(result).toMatchObject({ first: "interactor", interactor: REJECTS });
  });

  test("a crash is first if the interactor rejects for want of an answer", async (context) => {
    const talk = await interactionFor(context, mode, "ask=1 abort");
    expect(await talk("answer=1 sleep=50 hear")).toMatchObject({
      first: "solution",
      solution: { detail: "killed by SIGABRT", exitCode: null },
      interactor: REJECTS,
    });
  });

  test("a solution that runs on is stopped after a rejection, and timed after an acceptance", async (context) => {
    const talk = await interactionFor(context, mode, "say=1 burn=19000");
    expect(await talk("hear exit=43")).toMatchObject({ first: "interactor", solution: CLEAN });
    expect(await talk("hear exit=42", { timeMs: 100, acceptCode: 42 })).toMatchObject({
      solution: { verdict: "TLE" },
      deadlock: false,
    });
    expect(await talk("hear hear", { timeMs: 100 })).toMatchObject({
      first: "solution",
      solution: { verdict: "TLE" },
      deadlock: false,
    });
  });

  test("a missing flush is a deadlock", async (context) => {
    const talk = await interactionFor(context, mode, "mumble=1 hear");
    const quickly = mode !== "fallback" && process.platform === "linux";
    const result = await talk("answer=1", { timeMs: quickly ? 30_000 : 100 });
    expect(result).toMatchObject({
      deadlock: true,
      first: "solution",
      solution: { verdict: "TLE" },
      dialogue: [],
    });
    expect(result.solution.wallMs).toBeLessThan(20_000);
  });

  test("a slow interactor is not the solution's timeout, and has a limit of its own", async (context) => {
    if (process.platform !== "linux") context.skip("only Linux tells sleeping from waiting for input");
    const talk = await interactionFor(context, mode, "ask=1");
    const slow = mode === "fallback" ? "burn=200 sleep=300" : "burn=100 sleep=1300";
    expect(await talk(`${slow} answer=1`, { timeMs: 50 })).toMatchObject({
      solution: CLEAN,
      interactor: CLEAN,
    });
    expect(await talk("burn=19000", { limits: { ...ROOMY, timeMs: 50 } })).toMatchObject({
      first: "interactor",
      interactor: { verdict: "TLE" },
    });
  });

  test("writing to a side that has gone kills nobody, and a long dialogue keeps both ends", async (context) => {
    const talk = await interactionFor(context, mode, "say=1");
    const result = await talk("hear flood=300000 say=9");
    expect(result).toMatchObject({ solution: CLEAN, interactor: CLEAN });
    const [first, start, end] = result.dialogue;
    expect([text(first.bytes), text(end.bytes.subarray(-4))]).toEqual(["1\n", "9\n9\n"]);
    expect(start.bytes.length + end.bytes.length).toBeLessThan(1_000_000);
    expect(start.bytes.length + end.omittedBytes + end.bytes.length).toBe(3_000_002);
  });

  test("the output limit holds for what the solution says", async (context) => {
    const talk = await interactionFor(context, mode, "flood=300000 hear");
    expect(await talk("drain exit=43", { outputMb: 1 })).toMatchObject({
      first: "solution",
      solution: { verdict: "OLE" },
    });
  });

  test("an interaction can be dropped, and the next one is unharmed", async (context) => {
    const talk = await interactionFor(context, mode, "ask=1");
    const controller = new AbortController();
    const { word, alive } = marker();
    const dropped = expect(talk(`${word} sleep=19000`, { signal: controller.signal })).rejects.toBe("drop");
    await eventually(alive).toBe(1);
    controller.abort("drop");
    await dropped;
    expect(turns(await talk("answer=1"))).toEqual(["solution: 0\n", "interactor: 0\n"]);
    expect(alive()).toBe(0);
  });

  test("the interactor has files, and the solution does not", async (context) => {
    const runner = await runnerFor(context, mode, { jobs: 1 });
    const search = mode === "sandbox" ? "find /program /scratch -type f" : "ls -A; echo /program/solution";
    const solution = await built(runner, write({ solution: `#!/bin/sh\n${search}` }));
    const interactor = await built(runner, write({ interactor: "#!/bin/sh\ncat secret - > heard" }));
    const files = new Map([["secret", Buffer.from("7\n")]]);
    const result = await solution.interact(interactor, ROOMY, { limits: ROOMY, files, collect: ["heard"] });
    expect(text(result.interactor.files.get("heard"))).toBe("7\n/program/solution\n");
  });
});
