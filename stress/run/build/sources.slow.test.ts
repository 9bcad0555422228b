import { execFileSync } from "node:child_process";
import { symlinkSync } from "node:fs";
import { dirname, join } from "node:path";
import { describe, expect, test } from "vitest";
import { requireTools, scratchFolder } from "../../toolchain.testkit.ts";
import {
  built,
  NOTHING,
  outputOf,
  ROOMY,
  runnerFor,
  SUPERVISED_MODES,
  setEnv,
  text,
  write,
} from "../runner.testkit.ts";
import { MissingToolError } from "../runner.ts";

const printing = (head, value = "VALUE") =>
  `${head}\n#include <stdio.h>\nint main(void) { printf("%d", ${value}); }`;

test("the sources of a build are listed, also after CE and past a looping link", async (context) => {
  const runner = await runnerFor(context, "sandbox");
  const folder = scratchFolder();
  const files = {
    "a.c": printing('#include "sub/b.h"'),
    "sub/b.h": '#include "c.h"',
    "sub/c.h": "#define VALUE 1",
  };
  const paths = Object.keys(files).map((name) => join(folder, name));
  expect((await built(runner, write(files, folder))).sources).toEqual(paths);

  symlinkSync("loop.h", join(folder, "sub/loop.h"));
  symlinkSync(".", join(folder, "sub/here"));
  write({ "sub/c.h": '#include "loop.h"\n#include "here/c.h"' }, folder);
  expect(await runner.build(paths[0])).toMatchObject({
    ok: false,
    sources: [...paths, join(folder, "sub/here/c.h")],
  });
});

test.for([['-DHDR="v.h"'], ["-DHDR=v.h"], ["-D", "HDR=<v.h>", "-I", "FOLDER"]])(
  "a header named by a macro is found: %s",
  async (words, context) => {
    const source = write({ "a.c": printing("#include HDR"), "v.h": "#define VALUE 27" });
    const flags = words.map((word) => word.replace("FOLDER", dirname(source)));
    expect(await outputOf(await runnerFor(context, "sandbox"), source, { flags })).toBe("27");
  },
);

test("a header needs no extension", async (context) => {
  const source = write({ "a.c": printing('#include "kit"'), kit: "const int VALUE = 27;" });
  expect(await outputOf(await runnerFor(context, "sandbox"), source)).toBe("27");
});

test.for([
  ["a source", [], (at) => [join(at, "kit.c")]],
  ["an object", ["cc -c kit.c"], (at) => [join(at, "kit.o")]],
  ["an archive", ["cc -c kit.c", "ar rc libkit.a kit.o"], (at) => [`-L${at}`, "-lkit"]],
  ["a shared library", ["cc -shared -fPIC kit.c -o libkit.so"], (at) => [join(at, "libkit.so")]],
])("%s named in the flags is built in anew when it changes", async ([, steps, flagsFor], context) => {
  const runner = await runnerFor(context, "sandbox");
  const source = write({ "a.c": printing("int value(void);", "value()") });
  const cwd = scratchFolder();
  for (const value of ["1", "2"]) {
    write({ "kit.c": '#include "kit.h"\nint value(void) { return N; }', "kit.h": `#define N ${value}` }, cwd);
    for (const [tool, ...words] of steps.map((step) => step.split(" "))) execFileSync(tool, words, { cwd });
    expect(await outputOf(runner, source, { flags: flagsFor(cwd) })).toBe(value);
  }
});

test("an error in a source that is built with a grader is CE", async (context) => {
  const runner = await runnerFor(context, "sandbox");
  const grader = write({ "grader.c": printing("int value(void);", "value()") });
  const build = await runner.build(write({ "a.c": "int value(void) { return x; }" }), { flags: [grader] });
  expect(build).toMatchObject({ ok: false, messages: expect.stringContaining("a.c:1") });
});

test("a compiler may come with flags", async (context) => {
  const source = write({ "a.c": printing("", "(int)__STDC_VERSION__") });
  expect(await outputOf(await runnerFor(context, "sandbox"), source, { compiler: "cc -std=c99" })).toBe(
    "199901",
  );
});

test.for([
  ["cc", { "a.c": printing("#include <kit.h>") }, { "kit.h": "#define VALUE 27" }],
  ["python3", { "a.py": "import kit\nprint(kit.N, end='')" }, { "kit.py": "N = 27" }],
])("%s searches the include folders", async ([tool, program, library], context) => {
  requireTools(context, tool);
  const includeFolders = [dirname(write(library))];
  expect(await outputOf(await runnerFor(context, "sandbox"), write(program), { includeFolders })).toBe("27");
});

test("a wrapper has the programs beside it, and JavaScript its modules", async (context) => {
  const runner = await runnerFor(context, "sandbox");
  const wrapper = write({
    wrapper: '#!/bin/sh\nhere=$(dirname "$0")\nexec $here/bin/real',
    "bin/real": "#!/bin/sh\necho 27",
  });
  expect(await outputOf(runner, wrapper)).toBe("27\n");
  expect(
    await outputOf(runner, write({ "a.js": 'console.log(require("./b"))', "b.js": "module.exports = 27" })),
  ).toBe("27\n");
});

test("a binary that was built with a sanitizer runs, with room for its cost", async (context) => {
  const runner = await runnerFor(context, "sandbox");
  const cwd = dirname(write({ "a.c": printing("#include <stdlib.h>", "malloc(8) ? 27 : 0") }));
  execFileSync("cc", ["-fsanitize=address", "-no-pie", "a.c"], { cwd });
  const program = await built(runner, join(cwd, "a.out"));
  const { memoryKb } = await program.run(NOTHING, ROOMY);
  const run = await program.run(NOTHING, { ...ROOMY, memoryMb: Math.ceil(memoryKb / 2048) });
  expect([run.verdict, text(run.stdout)]).toEqual([undefined, "27"]);
});

describe.each(SUPERVISED_MODES)("a root, %s", (mode) => {
  test("admits any file inside it, and none outside", async (context) => {
    const runner = await runnerFor(context, mode);
    const folder = dirname(write({ "outside.h": "27", "root/table.txt": "27" }));
    const root = join(folder, "root");
    symlinkSync("../outside.h", join(root, "alias.h"));
    symlinkSync("../outside.h", join(root, "link.c"));
    const including = (name) => write({ "a.c": printing(`int VALUE =\n#include "${name}"\n;`) }, root);
    expect(await outputOf(runner, including("table.txt"), { root })).toBe("27");
    for (const name of ["../outside.h", "alias.h", join(folder, "outside.h")]) {
      const refusal = await runner.build(including(name), { root }).then(({ hint }) => hint, String);
      expect(refusal).toContain(`lies outside ${root}`);
    }
    await expect(runner.build(join(root, "link.c"), { root })).rejects.toThrow("leads outside");
  });
});

describe("a folder", () => {
  test.for([
    [
      "cc",
      {
        "a.c": '#include "n.h"\nint value(void) { return N; }',
        "n.h": "#define N 27",
        "z.c": printing("int value(void);", "value()"),
      },
    ],
    [
      "python3",
      {
        "a.py": "import os\nN = open(os.path.dirname(__file__) + '/' + 'n.txt').read()",
        "z.py": "import a\nprint(a.N, end='')",
        "n.txt": "27",
      },
    ],
    ["python3", { "a.py": "print(0)", "Main.py": "print(27, end='')" }],
    ["cc", { build: "#!/bin/sh\ncc src/a.c -o run", "src/a.c": printing("", "27") }],
    ["sh", { run: 'cat "$(dirname "$0")/n.txt"', "n.txt": "27" }],
  ])("is one program: %s %#", async ([tool, files], context) => {
    requireTools(context, tool);
    expect(await outputOf(await runnerFor(context, "sandbox"), dirname(write(files)))).toBe("27");
  });

  test("has its scripts run only in the sandbox", async (context) => {
    const folder = dirname(write({ build: "#!/bin/sh\necho broken; exit 1" }));
    expect(await (await runnerFor(context, "sandbox")).build(folder)).toMatchObject({
      ok: false,
      messages: "broken",
    });
    await expect((await runnerFor(context, "supervisor")).build(folder)).rejects.toThrow(
      /only in the sandbox/,
    );
  });
});

test("a language that we lack is a missing tool", async (context) => {
  const runner = await runnerFor(context, "supervisor");
  const haskell = write({ "a.hs": "main = print 27" });
  const old = write({ "a.py": "#!/usr/bin/env python2\nprint 27" });
  setEnv("PATH", scratchFolder());
  for (const [path, name] of [
    [haskell, "Haskell"],
    [dirname(haskell), "Haskell"],
    [old, "python2"],
  ]) {
    const error = await runner.build(path).catch((thrown) => thrown);
    expect(error).toBeInstanceOf(MissingToolError);
    expect(error.message).toContain(name);
  }
});

test("from a linked folder, .. leads where it does for the compiler", async (context) => {
  const runner = await runnerFor(context, "sandbox");
  const folder = scratchFolder();
  const source = write(
    {
      "round/a.c": printing('#include "ds/seg.h"'),
      "round/k.h": "#define VALUE 1",
      "lib/ds/seg.h": '#include "../k.h"',
      "lib/k.h": "#define VALUE 27",
    },
    folder,
  );
  symlinkSync("../lib/ds", join(folder, "round/ds"));
  expect(await outputOf(runner, source)).toBe("27");
  expect((await built(runner, source)).sources).toContain(join(folder, "lib/k.h"));

  write({ "round/a.c": printing('#include "k.h"\n#include "ds/seg.h"') }, folder);
  await expect(runner.build(source)).rejects.toThrow("name that folder by its real path");
});
