/** Runs a Kattis package's own grader, which turns the results of a group's members into the group's. */
import type { Command } from "../../command.ts";
import type { RunOptions } from "../../settings.ts";
import type { Graded, Suite } from "../../suite.ts";
import type { Verdict } from "../../verdict.ts";
import { RoleProgram, type Workspace } from "./role.ts";

const KATTIS_WORDS: Readonly<Record<Verdict, string>> = {
  AC: "AC",
  WA: "WA",
  TLE: "TLE",
  RE: "RTE",
  MLE: "RTE",
  OLE: "WA",
  CE: "RTE",
};

export function graderOf(command: Command, workspace: Workspace, { signal }: RunOptions): Suite["grade"] {
  const program = new RoleProgram("grader", command, workspace);
  async function run(args: readonly string[], input: string, members: readonly Graded[]): Promise<Graded> {
    const result = await program.run(Buffer.from(input), { args, signal });
    if (result.verdict) throw new Error(`${program.title} fails: ${await program.complaint(result)}`);
    const printed = new TextDecoder().decode(result.stdout).trim();
    const [word, score] = printed.split(/\s+/);
    // Kattis has fewer verdicts than we do, so a member's own is the more exact.
    const verdicts = [...members.map(({ verdict }) => verdict), ...(Object.keys(KATTIS_WORDS) as Verdict[])];
    const verdict = verdicts.find((candidate) => KATTIS_WORDS[candidate] === word);
    if (verdict && Number.isFinite(Number(score))) return { verdict, score: Number(score) };
    throw new Error(`${program.title} prints "${printed.slice(0, 80)}", not a verdict and a score`);
  }
  const answers = new Map<string, Promise<Graded>>();
  return (args, members) => {
    const input = members.map(({ verdict, score }) => `${KATTIS_WORDS[verdict]} ${score}\n`).join("");
    const key = JSON.stringify([args, members]);
    const answer = answers.get(key) ?? run(args, input, members);
    answers.set(key, answer);
    return answer;
  };
}
