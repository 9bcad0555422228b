import { expect, test } from "vitest";
import { eventually, marker } from "./runner.testkit.ts";
import { runTool } from "./tool.ts";

const shell = (line, options) => runTool("/bin/sh", ["-c", line], { timeoutMs: 15_000, ...options });

test("a tool's output and failure are reported", async () => {
  const result = await shell("echo $WORD; echo no >&2; exit 3", { variables: { WORD: "yes" } });
  expect(result).toEqual({ failure: "exit code 3", stdout: "yes", stderr: "no" });
  expect((await runTool("/no/such/tool", [], { timeoutMs: 15_000 })).failure).toContain("ENOENT");
  expect((await shell("sleep 19", { timeoutMs: 10 })).failure).toBe("SIGKILL");
});

test("an abort ends the tool and its children", async () => {
  const { word, alive } = marker();
  const controller = new AbortController();
  const aborted = expect(shell(`sh -c 'sleep 19; :' ${word}; :`, { signal: controller.signal })).rejects.toBe(
    "stop",
  );
  await eventually(alive).toBe(2);
  controller.abort("stop");
  await aborted;
  await eventually(alive).toBe(0);
});
