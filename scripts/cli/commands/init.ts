import { cpSync, existsSync, readdirSync, renameSync, rmSync } from "node:fs";
import { join } from "node:path";
import { quote } from "../../../stress/command-line.ts";
import { causeOf } from "../../../stress/files/read.ts";
import { shippedPath } from "../../../stress/files/shipped.ts";
import { makeNewFolder } from "../../../stress/files/write.ts";
import { colour, section } from "../../views/terminal/layout.ts";
import { safe } from "../../views/terminal/print.ts";
import { defineCommand } from "../command.ts";
import { EXIT } from "../exit.ts";
import { launcher } from "../launcher.ts";
import { jsonFlag, printResult } from "../outputs.ts";

const TEMPLATE = shippedPath("cases", "problems", "trades");

/** Copied aside first, so that a full disk leaves no half of a problem. */
async function copyInto(folder: string, names: readonly string[]): Promise<void> {
  const aside = await makeNewFolder(join(folder, ".storm-init"));
  try {
    cpSync(TEMPLATE, aside, { recursive: true });
    for (const name of names) renameSync(join(aside, name), join(folder, name));
  } finally {
    rmSync(aside, { recursive: true, force: true });
  }
}

export const command = defineCommand({
  summary: "Write a small working problem to start from",
  operands: ["FOLDER"],
  flags: { json: jsonFlag },
  examples: [["trades", "A storm.yaml, its programs, a sample and wrong submissions"]],
  async run([folder], { json }) {
    const files = readdirSync(TEMPLATE).sort();
    const taken = existsSync(join(folder, ".")) && readdirSync(folder).find((name) => files.includes(name));
    if (taken) throw new Error(`${join(folder, taken)} exists, and init replaces nothing; name a new folder`);
    await copyInto(folder, files).catch((error) => {
      throw new Error(`cannot write in ${folder}: ${causeOf(error)}`);
    });
    const next = [
      "stress",
      "stress submissions/WA-0/best-two-rises.cpp",
      "audit",
      "pack --format kattis --out trades.zip",
    ];
    const storm = launcher();
    const inside = storm[0] === "storm" ? storm : ["node", shippedPath("dist", "scripts", "storm.js")];
    printResult(json, { ok: true, out: folder, files }, () => [
      `${colour.bold.green("Wrote")} ${safe(folder)}: ${files.join(", ")}`,
      ...section("Try", [
        `cd ${safe(quote(folder))}`,
        ...next.map((words) => `${inside.map(quote).join(" ")} ${words}`),
      ]),
    ]);
    return EXIT.ok;
  },
});
