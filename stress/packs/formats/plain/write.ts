/** The plain format: a folder for the sample and for each subtask, tied to no judge. */

import { markdownStatement, TESTLIB_EXIT_CODES, validatorSource } from "../../../problems/storm/templates.ts";
import { type Format, textFile } from "../format.ts";

export const plain: Format = {
  stemOf: ({ group, name }) => `${group === "sample" ? "sample" : `subtask${group}`}/${name}`,
  supportFiles: (placed, assets) => [
    textFile("statement.md", markdownStatement(assets, placed)),
    textFile("solution.cpp", assets.solution),
    textFile("validator.cpp", validatorSource(assets, TESTLIB_EXIT_CODES)),
    textFile("checker.cpp", assets.checker),
  ],
  wrapsZip: false,
};
