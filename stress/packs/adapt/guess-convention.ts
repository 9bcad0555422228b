import { unwrap } from "./wrapper.ts";

/** Where nothing states it: Kattis' convention if the program's text has that one's two exit codes, else testlib's. */
export function conventionIn(text: string): "kattis" | "testlib" {
  const wrapped = unwrap(text);
  if (wrapped) return wrapped.takes === "kattis" ? "kattis" : "testlib";
  const exitsWith = (code: number): boolean =>
    new RegExp(`(exit|return|quit|halt|else|define\\s+\\w+|[=?:,(])\\s*${code}\\b`, "i").test(text);
  const isKattis =
    !/#\s*include\s*["<]testlib/.test(text) &&
    (/"validate\.h"|judgemessage/.test(text) || (exitsWith(42) && exitsWith(43)));
  return isKattis ? "kattis" : "testlib";
}
