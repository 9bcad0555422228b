import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { commandOf, commandWord } from "./command.ts";
import { scratchFolder } from "./toolchain.testkit.ts";

function folderWith(...names) {
  const folder = scratchFolder();
  for (const name of names) writeFileSync(join(folder, name), "");
  return folder;
}

test.each([
  ["gen.py 10 {seed} 'a b' $X", "gen.py", ["10", "{seed}", "a b", "$X"], undefined],
  ["it's mine.py", "it's mine.py", [], undefined],
  ['"it\'s mine.py" 3', "it's mine.py", ["3"], undefined],
  ["python3 gen.py 6", "gen.py", ["6"], "python"],
  ["pypy3 -u gen.py -n", "gen.py", ["-n"], "pypy"],
  ["java -jar gen.jar 1", "gen.jar", ["1"], undefined],
  ["my missing file.cpp", "my missing file.cpp", [], undefined],
])("%j is the file %j", (text, file, args, language) => {
  const folder = folderWith("gen.py", "it's mine.py");
  const command = commandOf(text, folder);
  expect(command).toEqual({ path: join(folder, file), args, language });
  expect(commandOf(commandWord(command))).toMatchObject({ path: command.path, args });
});

test("an interpreter that we do not know is answered with the form that works", () => {
  expect(() => commandOf("ruby gen.rb 5", folderWith("gen.rb"))).toThrow(
    'name the file first, as in "gen.rb 5"',
  );
});
