import { expect, test } from "vitest";
import { workspace } from "./cli.testkit.ts";

const COMMANDS = ["stress", "shrink", "solve", "gen", "validate", "check", "judge", "pack", "audit", "init"];

test("the help lists every command, and each has examples within 80 columns", async () => {
  const { storm } = workspace();
  const overview = await storm("--help");
  for (const command of COMMANDS) {
    expect(overview.stdout).toContain(`storm ${command}`);
    const { stdout, exitCode } = await storm(command, "--help");
    expect([exitCode, stdout]).toEqual([
      0,
      expect.stringMatching(new RegExp(`Examples:\n.*\n  storm ${command} `)),
    ]);
    expect(stdout.split("\n").filter((line) => line.length > 80)).toEqual([]);
  }
});

test("the completion script completes commands, flags and their values in bash", async () => {
  const { shell } = workspace();
  const complete = async (words) => {
    const line = `storm() { node "$STORM" "$@"; }; source <(storm completion); COMP_WORDS=(${words});
      COMP_CWORD=$((\${#COMP_WORDS[@]} - 1)); complete -p $COMP_WORDS >/dev/null && _storm_yargs_completions
      echo "\${COMPREPLY[@]}"`;
    const { stdout, stderr } = await shell(line);
    return stderr + stdout.trim();
  };
  expect(await complete("storm ju")).toBe("judge");
  expect(await complete("stress --sha")).toBe("--shard");
  expect(await complete("storm pack --format k")).toBe("kattis");
  expect(await complete("storm judge ''")).toBe("");
});
