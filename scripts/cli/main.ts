/** Runs one command line, and turns whatever goes wrong into a message and an exit code. */

import { printError, printJson } from "../views/terminal/print.ts";
import { operandsOf } from "./command.ts";
import { COMMAND_NAMES, loadCommand } from "./commands/table.ts";
import { CHECK_EXIT, EXIT } from "./exit.ts";
import { interruption } from "./interruption.ts";
import { parsePlainly } from "./plain-words.ts";

export async function main(args: readonly string[]): Promise<void> {
  for (const stream of [process.stdout, process.stderr]) {
    stream.on("error", (error: NodeJS.ErrnoException) => {
      // A reader that has seen enough, such as `head`, is no fault.
      if (error.code === "EPIPE") return;
      if (stream === process.stdout) printError(`cannot write the output: ${error.message}`);
      process.exit(EXIT.couldNotRun);
    });
  }
  try {
    process.exitCode = await dispatch(args);
  } catch (error) {
    const { explainError } = await import("./errors.ts");
    const message = interruption.aborted ? "interrupted" : await explainError(error);
    if (args.includes("--json")) printJson({ ok: false, error: message });
    printError(message, args[0] === "check" ? "FAIL" : undefined);
    process.exitCode = interruption.aborted
      ? EXIT.interrupted
      : args[0] === "check"
        ? CHECK_EXIT.fail
        : EXIT.couldNotRun;
  }
}

async function dispatch(args: readonly string[]): Promise<number> {
  const [name, ...words] = args;
  if (COMMAND_NAMES.includes(name)) {
    const command = await loadCommand(name);
    const plain = parsePlainly(command, words);
    if (plain) return command.run(operandsOf(name, command, plain.operands), plain.flags);
  }
  const { runCommandLine } = await import("./cli.ts");
  return runCommandLine(args);
}
