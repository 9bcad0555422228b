/** The one way in which a text becomes the words of a command. No shell is involved. */
import { homedir } from "node:os";
import { split } from "shlex";

/** Stands for a `~` that follows a blank, so that it can be told from a quoted one afterwards. */
const TILDE = "\0";

/**
 * Splits at blanks. Quotes and backslashes work as in a shell, and so does a leading `~`. Nothing else is
 * expanded: `{seed}`, `*`, `$X`, `#` and `;` stay as typed.
 */
export function splitWords(text: string): string[] {
  let words: string[];
  try {
    words = split(text.replace(/(?<=^|\s)~(?=$|[\s/])/g, TILDE));
  } catch (error) {
    const fault = (error as Error).message.includes("quoted")
      ? "a quote is left open: close it, or put a backslash before it"
      : "it ends in a backslash: remove it, or write two";
    throw new Error(`cannot split ${JSON.stringify(text)} into words, because ${fault}`);
  }
  return words.map((word) =>
    (word.startsWith(TILDE) ? homedir() + word.slice(1) : word).replaceAll(TILDE, "~"),
  );
}
