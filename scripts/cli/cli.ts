/** Parses the command line with yargs, which also gives the help. */
import { existsSync, readFileSync } from "node:fs";
import yargs, { type Argv } from "yargs";
import { shippedPath } from "../../stress/files/shipped.ts";
import { printLines } from "../views/terminal/print.ts";
import { type Command, operandsOf } from "./command.ts";
import { COMMAND_NAMES, loadCommand } from "./commands/table.ts";
import { EXIT } from "./exit.ts";

export async function runCommandLine(args: readonly string[]): Promise<number> {
  const [first = "help"] = args;
  const known = COMMAND_NAMES.includes(first);
  if (first === "help") return runCommandLine([...args.slice(1, 2), "--help"]);
  if (first === "--get-yargs-completions") {
    printLines(await (await import("./completion.ts")).completionsOf(args.slice(1)));
    return EXIT.ok;
  }
  if (!known && first !== "completion" && !first.startsWith("-")) {
    const { suggestion } = await import("../../stress/suggest.ts");
    throw new Error(`there is no command "${first}"${suggestion(first, COMMAND_NAMES, "see storm --help")}`);
  }

  let exitCode: number = EXIT.ok;
  // yargs takes a last word "help" for a call for help, even where it names a file.
  const parser = newParser(args.map((word) => (word === "help" && existsSync(word) ? "./help" : word)));
  for (const name of known ? [first] : COMMAND_NAMES) {
    const command = await loadCommand(name);
    parser.command(
      name,
      command.summary,
      (own) => describe(own, name, command),
      async (parsed) => {
        await refuseUnknownFlags(name, command, Object.keys(parsed), args);
        exitCode = await command.run(operandsOf(name, command, parsed._.slice(1).map(String)), parsed);
      },
    );
  }
  parser.completion("completion", "Print a shell completion script");
  if (first === "completion") {
    const { forBothExecutables } = await import("./completion.ts");
    await parser.parseAsync(args, {}, (_error, _parsed, script) => printLines([forBothExecutables(script)]));
  } else await parser.parseAsync();
  return exitCode;
}

function newParser(args: readonly string[]): Argv {
  // The published types of yargs lack this method.
  const parser = yargs([...args]) as Argv & { usageConfiguration(settings: object): Argv };
  return parser
    .usageConfiguration({ "hide-types": true })
    .scriptName("storm")
    .usage("storm COMMAND\n\nStress tester, judge and test packs, for any problem and for Storm (QOJ 13461).")
    .parserConfiguration({
      "boolean-negation": false,
      "camel-case-expansion": false,
      "dot-notation": false,
      "nargs-eats-options": true,
      "parse-positional-numbers": false,
    })
    .locale("en")
    .version(JSON.parse(readFileSync(shippedPath("package.json"), "utf8")).version)
    .alias("help", "h")
    .demandCommand(1, "name a command first; see storm --help")
    .epilogue("Run storm COMMAND --help for its flags and examples.")
    .wrap(Math.min(100, process.stdout.columns || 80))
    .exitProcess(false)
    .fail(false);
}

function describe(parser: Argv, name: string, { summary, operands, flags, examples }: Command): Argv {
  const shown = examples.map(([words, meaning]) => `  # ${meaning}\n  ${`storm ${name} ${words}`.trim()}`);
  return parser
    .usage(`${["storm", name, ...operands].join(" ")}\n\n${summary}`)
    .options(flags)
    .epilogue(`Examples:\n${shown.join("\n")}`);
}

async function refuseUnknownFlags(
  name: string,
  { flags }: Command,
  given: readonly string[],
  args: readonly string[],
): Promise<void> {
  const unknown = given.find((flag) => flag !== "_" && flag !== "$0" && !Object.hasOwn(flags, flag));
  if (unknown === undefined) return;
  const { suggestion } = await import("../../stress/suggest.ts");
  const help = `see storm ${name} --help`;
  if (!args.some((word) => word.startsWith(`--${unknown}`)))
    throw new Error(`unknown flag -${unknown}; write a file that starts with - as ./-NAME, or ${help}`);
  throw new Error(`unknown flag --${unknown}${suggestion(unknown, Object.keys(flags), help, "--")}`);
}
