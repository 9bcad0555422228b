/** The one line that tells the user about an error. */
import { join } from "node:path";
import { HarnessError } from "../../checkers/harness-error.ts";
import { DEFAULT_OUT, saveInNewFolder } from "../../stress/failures/store.ts";

/** Saves the input that comes with a harness error, under `out`, and says where. */
export async function explainError(error: unknown, out: string = DEFAULT_OUT): Promise<string> {
  if (!(error instanceof Error)) return String(error);
  if (process.env.STORM_DEBUG) return error.stack ?? error.message;
  if (error instanceof HarnessError) {
    return saveInNewFolder(out, "harness-error", () => ({ "input.in": error.input })).then(
      (folder) => `${error.message}; the input is saved as ${join(folder, "input.in")}`,
      (cause: Error) => `${error.message}; the input is not saved: ${cause.message}`,
    );
  }
  const isBug = error instanceof TypeError || error instanceof RangeError || error instanceof ReferenceError;
  return isBug ? `internal error: ${error.message}; set STORM_DEBUG=1 to see where` : error.message;
}
