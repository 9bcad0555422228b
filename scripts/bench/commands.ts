/** The small figures: how true the judge's measurements are, start-up, and writing the pack. */
import { cpSync, rmSync } from "node:fs";
import { join } from "node:path";
import { shippedPath } from "../../stress/files/shipped.ts";
import type { JudgeResult } from "../../stress/judge/judge.ts";
import { benchProgram, compile, median, ratio, show, sideBySide, storm, timed, usageOf } from "./measure.ts";

const SAMPLE = shippedPath("cases", "sample.in");

export function benchAccuracy(folder: string): void {
  const program = compile(benchProgram("one-second.cpp"), folder, "one-second");
  cpSync(SAMPLE, join(folder, "one-test", "1.in"));
  const rounds = Array.from({ length: 5 }, () => {
    const { stdout } = timed(
      storm("judge", program, "--pack", "one-test", "--time-limit", "10s", "--json"),
      folder,
    );
    const [{ cpuMs, memoryKb }] = (JSON.parse(stdout) as JudgeResult).results[0].tests;
    const reference = usageOf([program], folder);
    return [Number(cpuMs), reference.cpuMs, Number(memoryKb) / 1024, reference.memoryMb];
  });
  const [cpu, trueCpu, memory, trueMemory] = [0, 1, 2, 3].map((at) =>
    median(rounds.map((round) => round[at])),
  );
  show([
    ["storm judge", "", `${Math.round(cpu)} ms, ${memory.toFixed(1)} MB`],
    ["/usr/bin/time", "", `${Math.round(trueCpu)} ms, ${trueMemory.toFixed(1)} MB`],
    ratio("CPU time, % apart", 100 * Math.abs(cpu / trueCpu - 1), { most: 10 }),
    ratio("memory, % apart", 100 * Math.abs(memory / trueMemory - 1), { most: 10 }),
  ]);
}

export function benchStartUp(folder: string): void {
  const commands = [
    [process.execPath, "-e", "1"],
    storm("solve", SAMPLE),
    storm("solve", SAMPLE, "--solver", "exact"),
  ];
  const [node, plain, flagged] = sideBySide(
    21,
    ...commands.map((words) => (): number => timed(words, folder).ms),
  );
  show([
    ["node -e 1", `${Math.round(node)} ms`],
    ["storm solve FILE", `${Math.round(plain)} ms`],
    ["with --solver exact", `${Math.round(flagged)} ms`, `${(flagged / node).toFixed(2)} times node`],
    ratio("storm solve FILE / node", plain / node, { most: 2 }),
  ]);
}

export function benchPack(folder: string): void {
  const secondsFor = (format: string, out: string) => (): number => {
    rmSync(join(folder, out), { recursive: true, force: true });
    return timed(storm("pack", "--format", format, "--out", out), folder).ms / 1000;
  };
  const [plain, uoj, kattis] = sideBySide(
    3,
    secondsFor("plain", "storm"),
    secondsFor("uoj", "uoj.zip"),
    secondsFor("kattis", "storm.zip"),
  );
  show([
    ratio("plain folder, seconds", plain, { most: 10 }),
    ratio("uoj zip, seconds", uoj, { most: 10 }),
    ratio("kattis zip, seconds", kattis, { most: 10 }),
  ]);
}
