import { expect, test } from "vitest";
import { requireTools } from "../../toolchain.testkit.ts";
import { programOf, runnable } from "./adapt.testkit.ts";
import { singleSource } from "./single-file.ts";

const printed = (files) => runnable(Object.keys(files)[0], singleSource(programOf(files)))([]).stdout;

test("headers join a C program as the preprocessor would have read them", (context) => {
  requireTools(context, "gcc");
  const main = `#include <stdio.h>
/*
#include "row.h"
*/
#ifdef LOCAL
#include "../lib/once.h"
#endif
#include "../lib/once.h"
  #  include "../lib/guarded.h" /* a comment
  that goes on */
#include <lib/once.h>
int rows[] = {
#include "row.h"
#include "row.h"
};
int main() { printf("%d %d %d %d", once, guarded, (int)(sizeof rows / sizeof *rows), other()); }
`;
  const files = {
    "src/main.c": main,
    "src/row.h": "1, // é",
    "src/other.c": '#include "../lib/guarded.h"\nint other() { return 4; }',
    "lib/once.h": '\ufeff#pragma once\r\n#include "guarded.h"\r\nint once = 5;',
    "lib/guarded.h":
      '// g\n#ifndef G\n#define G\n#include "once.h"\nint guarded = 6;\nint other();\n#endif\n',
  };
  expect(printed(files)).toBe("5 6 2 4");
});

test("a guarded header that many include goes in once", () => {
  const layer = (at) => [`h${at}.h`, `#pragma once\n${`#include "h${at + 1}.h"\n`.repeat(2)}int v${at};\n`];
  const headers = Object.fromEntries(Array.from({ length: 12 }, (_, at) => layer(at)));
  expect(singleSource(programOf({ "a.c": '#include "h0.h"\n', ...headers })).match(/int v11;/g)).toHaveLength(
    1,
  );
});

test("modules and packages join a Python program", (context) => {
  requireTools(context, "python3");
  const files = {
    "main.py":
      '"""Doc."""\nfrom __future__ import annotations\nimport text\nfrom kit.deep import b\nprint(text.t, b)\n',
    "text.py": 't = """\\\\é""" + \'""""\' + "\\x41"',
    "kit/__init__.py": "a = 1\n",
    "kit/deep.py": "from . import a\nb = a + 1\n",
  };
  expect(printed(files)).toBe('\\é""""A 2\n');
});
