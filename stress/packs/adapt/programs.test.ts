import { expect, test } from "vitest";
import { mayWriteOutput } from "./programs.ts";

const TESTLIB = '#include "testlib.h"\n';

test.each([
  [{ "i.cpp": `${TESTLIB}int main() { quitf(_ok, "ok"); }`, "testlib.h": "std::fstream tout;" }, false],
  [{ "i.cpp": `${TESTLIB}int main() { tout << 7; }` }, true],
  [{ "i.cpp": `${TESTLIB}#include "log.h"`, "log.h": "void log() { tout << 7; }" }, true],
  [{ "i.py": "pathlib.Path(sys.argv[2]).write_text('7')" }, true],
])("only a testlib interactor that names no file surely writes none (%#)", (sources, writes) => {
  const files = Object.entries(sources).map(([path, text]) => ({ path, data: Buffer.from(text) }));
  expect(mayWriteOutput({ files })).toBe(writes);
});
