/** The one line that tells the user about an error. */
import { join } from "node:path";
import { HarnessError } from "../../checkers/harness-error.ts";
import { DEFAULT_OUT, makeFailureFolder } from "../../stress/failures/store.ts";
import { writeAtomically } from "../../stress/files/write.ts";

/** Saves the input that comes with a harness error, under `out`, and says where. */
export async function explainError(error: unknown, out: string = DEFAULT_OUT): Promise<string> {
  if (!(error instanceof Error)) return String(error);
  if (process.env.STORM_DEBUG) return error.stack ?? error.message;
  if (error instanceof HarnessError) {
    const path = join(await makeFailureFolder(out, "harness-error"), "input.in");
    await writeAtomically(path, error.input);
    return `${error.message}; the input is saved as ${path}`;
  }
  const isBug = error instanceof TypeError || error instanceof RangeError || error instanceof ReferenceError;
  return isBug ? `internal error: ${error.message}; set STORM_DEBUG=1 to see where` : error.message;
}
