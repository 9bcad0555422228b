import { expect, test } from "vitest";
import { addedFolders } from "./python-path.ts";

const HERE = "os.path.dirname(__file__)";

test.each([
  `line = input().split(" ")\nsys.path.append(${HERE} + "/../lib")  # for a line`,
  `s = ${HERE}\nsys.path.append(s + "/../lib")\ns = input().rstrip("x")`,
  `s = ${HERE}\ns = os.path.dirname(s)\nsys.path.append(os.path.join(s, "lib"))`,
  `here = "." if "__file__" not in globals() else ${HERE}\nsys.path.append(os.path.join(here, "../lib"))`,
  `${`a = [${"a, ".repeat(1000)}]\n`.repeat(9)}sys.path.insert(len(a), "../lib")`,
])("../lib is among the added folders: %#", (text) => {
  expect(addedFolders(text)).toContain("../lib");
});
