/** `node large-trial.js PROBLEM FILE validator|none`: one shrink, in a process of its own so that its memory shows. */
import { readFileSync, writeFileSync } from "node:fs";
import { textShrinker } from "../../../generators/text/shrinker.ts";
import { LARGE_PROBLEMS, numbersIn } from "./large.ts";

const [name, file, voucher] = process.argv.slice(2);
const { isLegal, fails } = LARGE_PROBLEMS[name];
const hasValidator = voucher === "validator";

function stillFails(input: Uint8Array): boolean {
  const numbers = numbersIn(input);
  return fails(numbers) && (!hasValidator || isLegal(numbers));
}

let best: Uint8Array = readFileSync(file);
const shrinker = textShrinker(best, {
  examples: [],
  isLegal: hasValidator ? async (input) => isLegal(numbersIn(input)) : undefined,
  fails: async (input) => stillFails(input),
});
await shrinker.shrink(async (candidates) => {
  for (const candidate of candidates) {
    if (!stillFails(candidate.input)) continue;
    best = candidate.input;
    return candidate;
  }
  return undefined;
});
writeFileSync(`${file}.shrunk`, best);
