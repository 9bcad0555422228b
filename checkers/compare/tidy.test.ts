import { expect, test } from "vitest";
import { tidyForms } from "./tidy.ts";

test.each([
  ["2 \r\n1  2 \t\r\n", ["2\n1  2\n"]],
  ["\ufeff1\r2", ["1\n2\n"]],
  ["1\r2\n", ["1\n2\n"]],
  ["é ü \n", ["é ü\n"]],
  ["0\n\n", ["0\n\n", "0\n"]],
  ["2 3\n# #\n## \n", ["2 3\n# #\n## \n"]],
  ["2 2\n# . \n. # \n", ["2 2\n# .\n. #\n"]],
  ["1 2\n10 \n", ["1 2\n10\n"]],
])("%j is mended to %j", (text, forms) => {
  expect(tidyForms(Buffer.from(text)).map((form) => Buffer.from(form).toString())).toEqual(forms);
});
