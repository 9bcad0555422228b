/** Notices programs that were given in the wrong order, before any of them is blamed for it. */
import { readFile } from "node:fs/promises";
import { basename } from "node:path";
import { type Command, describeCommand } from "../../command.ts";
import { sha256 } from "../../files/hash.ts";
import { isSourceFile } from "../../run/languages.ts";
import { asGenerator, type Generators } from "./generator.ts";

const READS_INPUT =
  /\bcin\b|\bscanf\b|\bgetchar|\bfread\b|\bf?gets\b|\bgetline\b|stdin|\binput\b|\bopen\(0|System\.`?in\b|\bread(ln|Line|FileSync)?\b|\bScan|fileinput/i;
const REFERENCE_NAME = /^(brute|bf\b|naive|slow|ref|correct|stupid|good|baoli|std\b)/i;
const TRIES = 6;

/** A generator needs no input: it ends cleanly, and prints what its seed decides. */
async function generates(generators: Generators, command: Command): Promise<boolean> {
  // A solution would read a seed on standard input as its input, and print what that decides.
  const seeded = { ...asGenerator(command), seedAdded: false };
  const outputOf = async (number: number): Promise<string> =>
    sha256((await generators.run(seeded, "order", number, AbortSignal.timeout(20_000))).bytes);
  try {
    await generators.programOf(command).build();
    const first = await outputOf(1);
    if (first !== (await outputOf(1))) return false;
    for (let number = 2; number <= TRIES; number++) if (first !== (await outputOf(number))) return true;
  } catch {
    // A solution that is given no input may well crash.
  }
  return false;
}

async function mayReadInput({ path }: Command): Promise<boolean> {
  return !isSourceFile(path) || READS_INPUT.test(await readFile(path, "latin1").catch(() => "input"));
}

/** Throws if the generator is one of the others, and warns if the names say that those two are swapped. */
export async function checkOrder(
  generators: Generators,
  [solution, reference, generator]: readonly [Command, Command, Command],
  onWarning?: (message: string) => void,
): Promise<void> {
  const isReference = ({ path }: Command): boolean => REFERENCE_NAME.test(basename(path));
  const others =
    (await mayReadInput(generator)) && !(await generates(generators, generator)) ? [solution, reference] : [];
  for (const other of others) {
    if (!(await generates(generators, other))) continue;
    const rest = [solution, reference, generator].filter((command) => command !== other);
    const order = [...(isReference(rest[0]) ? rest.reverse() : rest), other]
      .map(({ path }) => path)
      .join(" ");
    throw new Error(
      `the programs are in the wrong order: ${describeCommand(other)} is a generator, and ${generator.path} is not; ` +
        `give SOLUTION REFERENCE GENERATOR, as in: ${order}`,
    );
  }
  if (isReference(solution) && !isReference(reference)) {
    onWarning?.(
      `${solution.path} is being tested and ${reference.path} is trusted; if that is the wrong order, swap them`,
    );
  }
}
