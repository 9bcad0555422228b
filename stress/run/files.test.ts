import { describe, expect, test } from "vitest";
import { withFolders } from "./files.ts";
import { built, MODES, NOTHING, ROOMY, runnerFor, text, write } from "./runner.testkit.ts";

const MB = 1024 * 1024;
const tree = (files) => new Map(Object.entries(files).map(([name, content]) => [name, Buffer.from(content)]));
const texts = (files) => Object.fromEntries([...files].map(([name, bytes]) => [name, text(bytes)]));

async function shellFor(context, mode) {
  const program = await built(
    await runnerFor(context, mode, { jobs: 1 }),
    write({ sh: '#!/bin/sh\neval "$1"' }),
  );
  return (line, options, limits) =>
    program.run(NOTHING, { ...ROOMY, ...limits }, { args: [line], ...options });
}

describe.each(MODES)("%s", (mode) => {
  test("a run gets its files and its seed, leaves files, and the next run has none of them", async (context) => {
    const shell = await shellFor(context, mode);
    const run = await shell(
      'cat input "a b/deep/шторм" empty > feedback/score.txt; : > blank; echo $STORM_SEED',
      {
        seed: 42,
        files: tree({ input: "1 ", "a b/deep/шторм": "2", empty: "", "feedback/": "" }),
        collect: ["missing", "feedback/score.txt", "blank"],
      },
    );
    expect([text(run.stdout), texts(run.files)]).toEqual([
      "42\n",
      { "feedback/score.txt": "1 2", blank: "" },
    ]);
    const next = await shell("ls -A; echo $STORM_SEED");
    expect([text(next.stdout), next.files.size]).toEqual(["\n", 0]);
  });

  test("only regular files are collected, and never through a link", async (context) => {
    const shell = await shellFor(context, mode);
    const run = await shell("mkdir d; echo 1 > d/f; ln -s d/f link; ln -s d via; mkfifo pipe", {
      collect: ["d", "d/f", "link", "via/f", "pipe"],
    });
    expect(texts(run.files)).toEqual({ "d/f": "1\n" });
  });

  test("large files count against neither the scratch folder nor the memory", async (context) => {
    const shell = await shellFor(context, mode);
    const files = new Map([["big", Buffer.alloc(100 * MB)]]);
    const run = await shell("head -c 20000000 big > copy && wc -c < big", { files }, { memoryMb: 16 });
    expect([run.verdict, Number(text(run.stdout))]).toEqual([undefined, 100 * MB]);
  });

  test("the output limit can be set, and also bounds what is collected", async (context) => {
    const shell = await shellFor(context, mode);
    const run = await shell("head -c 3000000 /dev/zero | tee kept", { collect: ["kept"] }, { outputMb: 1 });
    expect(run.detail).toBe("printed more than 1 MB");
    expect(run.files.get("kept").length).toBeLessThanOrEqual(MB);
    expect((await shell("head -c 70000000 /dev/zero", {}, { outputMb: 80 })).stdout.length).toBe(70_000_000);
  });
});

test.each(["", "/etc/x", "../x", "a/../../x", "a//b", "a\0b"])("the name %j is refused", (name) => {
  expect(() => withFolders(tree({ [name]: "" }))).toThrow("is not a name inside");
});
