/**
 * What tells one problem's saved failures from another's. Names do not, since contestants use the same ones for every
 * problem. So a problem is its reference's text; and when that is mended, its generator's text beside the same path.
 */
import { readdirSync, readFileSync, statSync } from "node:fs";
import { join, resolve } from "node:path";
import type { Command } from "../../command.ts";
import { sha256 } from "../../files/hash.ts";
import type { Package } from "../../packs/package.ts";

function textOf(path: string): string {
  try {
    if (!statSync(path).isDirectory()) return readFileSync(path, "latin1");
    const files = readdirSync(path, { withFileTypes: true }).filter((entry) => !entry.isDirectory());
    return files
      .map(({ name }) => textOf(join(path, name)))
      .sort()
      .join("\0");
  } catch {
    // Building it reports the cause.
    return path;
  }
}

/** The second key, if there is one, stands for what makes the inputs. */
export function keysOf({ name, reference, solution, interactor, generators, validators }: Package): string[] {
  const trusted = interactor ?? reference ?? solution;
  const describe = ({ path, args }: Command): unknown => [textOf(path), args];
  const inputs = generators.length > 0 ? generators : validators;
  const keys = [
    trusted ? describe(trusted) : name,
    ...(inputs.length > 0 ? [[name, trusted && resolve(trusted.path), inputs.map(describe)]] : []),
  ];
  return keys.map((key) => sha256(Buffer.from(JSON.stringify(key))).slice(0, 16));
}
