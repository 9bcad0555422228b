import { homedir } from "node:os";
import { expect, test } from "vitest";
import { splitWords } from "./words.ts";

test.each([
  ["", []],
  ["  g++\t-std=c++17 ", ["g++", "-std=c++17"]],
  [`"a b" 'c "d"' e\\ f ""`, ["a b", 'c "d"', "e f", ""]],
  [`-DA='"v.h"' -DB=\\"w.h\\"`, ['-DA="v.h"', '-DB="w.h"']],
  ["gen.py {seed} {1..50} * $X #1 a;b `c` >d", "gen.py {seed} {1..50} * $X #1 a;b `c` >d".split(" ")],
  ["~ -I ~/lib", [homedir(), "-I", `${homedir()}/lib`]],
  [`"~/a" \\~/b a~/c ~d "e ~/f"`, ["~/a", "~/b", "a~/c", "~d", "e ~/f"]],
])("the words of %j", (text, words) => {
  expect(splitWords(text)).toEqual(words);
});

test("an open quote or a last backslash is named", () => {
  expect(() => splitWords(`-DA="b`)).toThrow(/-DA=.*a quote is left open: close it/);
  expect(() => splitWords("a\\")).toThrow(/ends in a backslash/);
});
