import { readFileSync, rmSync } from "node:fs";
import { dirname, join } from "node:path";
import { describe, expect, test } from "vitest";
import { requireTools, scratchFolder } from "../../toolchain.testkit.ts";
import { MODES, outputOf, runnerFor, setEnv, write } from "../runner.testkit.ts";
import { MissingToolError } from "../runner.ts";

const printing = (head) => `${head}\n#include <stdio.h>\nint main(void) { printf("%d", VALUE); }`;

/** A compiler that answers for its version, and otherwise runs `body`. */
const fakeCompiler = (body, version = 1) =>
  `#!/bin/sh\n[ "$1" = --version ] && exec echo ${version}\n${body}`;

describe.each(MODES)("%s", (mode) => {
  test("the right binary runs when a source or a header changes, and changes back", async (context) => {
    const runner = await runnerFor(context, mode);
    const folder = scratchFolder();
    const outputWith = (sign, value) => {
      const files = {
        "src/a.c": printing(`#define SIGN ${sign}\n#include "near.h"`),
        "src/near.h": '#define FAR "../lib/far.h"\n#include FAR',
        "lib/far.h": `#define VALUE SIGN ${value}`,
      };
      return outputOf(runner, write(files, folder));
    };
    expect(await outputWith("+", 1)).toBe("1");
    expect(await outputWith("-", 1)).toBe("-1");
    expect(await outputWith("+", 2)).toBe("2");
    expect(await outputWith("+", 1)).toBe("1");
  });

  test("a compiler that hangs is CE", async (context) => {
    const runner = await runnerFor(context, mode);
    setEnv("STORM_COMPILE_SECONDS", "0.1");
    const compiler = write({ cc: fakeCompiler("exec sleep 19") });
    expect(await runner.build(write({ "a.c": "" }), { compiler })).toMatchObject({
      ok: false,
      messages: expect.stringContaining("compilation was stopped"),
    });
  });

  test("a compiler that eats memory is CE", async (context) => {
    if (mode === "fallback" && process.platform !== "linux") context.skip("only Linux limits a data segment");
    const runner = await runnerFor(context, mode);
    setEnv("STORM_COMPILE_MEMORY_MB", "100");
    // Expands to about four million tokens: a few hundred megabytes, and no more.
    const macros = Array.from({ length: 21 }, (_, i) => `#define M${i + 1} M${i} M${i}`);
    const source = `#define M0 1,\n${macros.join("\n")}\nint a[] = {M21};\nint main(void) { return 0; }`;
    expect(await runner.build(write({ "a.c": source }))).toMatchObject({
      ok: false,
      messages: expect.stringMatching(/MB of 100 MB|memory/),
    });
  });
});

test("a build is reused wherever the source lies, until the flags or the compiler change", async (context) => {
  const runner = await runnerFor(context, "supervisor");
  setEnv("STORM_CACHE_DIR", scratchFolder());
  const log = write({ log: "" });
  const wrapper = (version) =>
    write({ cc: fakeCompiler(`echo >> '${log}'; exec cc "$@"`, version) }, dirname(log));
  setEnv("STORM_C_COMPILER", wrapper(1));
  setEnv("STORM_C_FLAGS", "'-DVALUE=1 + 1'");
  const observe = async (using, options) => [
    await outputOf(using, write({ "a.c": printing("") }), options),
    readFileSync(log).length,
  ];
  const [output, compilations] = await observe(runner);
  expect(output).toBe("2");
  expect(await observe(runner)).toEqual(["2", compilations]);
  expect(await observe(runner, { flags: ["-DVALUE=3"] })).toEqual(["3", 2 * compilations]);
  wrapper(2);
  expect(await observe(await runnerFor(context, "fallback"))).toEqual(["2", 3 * compilations]);
});

test("headers are found through -I and by absolute path, and their changes are seen", async (context) => {
  const runner = await runnerFor(context, "sandbox");
  const [library, elsewhere] = [scratchFolder(), scratchFolder()];
  const source = write({
    "a.c": printing(`#include <kit/all>\n#include "${elsewhere}/b.h"\n#define VALUE A + B`),
  });
  const outputWith = (a, b) => {
    write({ "kit/all": '#include "a.h"', "kit/a.h": `#define A ${a}` }, library);
    write({ "b.h": `#define B ${b}` }, elsewhere);
    return outputOf(runner, source, { flags: ["-I", library] });
  };
  expect([await outputWith(1, 10), await outputWith(2, 10), await outputWith(2, 20)]).toEqual([
    "11",
    "12",
    "22",
  ]);
});

test("Python finds the modules beside it", async (context) => {
  requireTools(context, "python3");
  const files = {
    "a.py": "from kit import deep\nprint(deep.N)",
    "kit/deep.py": "from .base import N",
    "kit/base.py": "N = 5",
  };
  expect(await outputOf(await runnerFor(context, "sandbox"), write(files))).toBe("5\n");
});

test("a compiler that cannot link statically links dynamically", async (context) => {
  const compiler = write({ cc: fakeCompiler('case "$*" in *-static*) exit 1; esac; exec cc "$@"') });
  const source = write({ "a.c": printing("#define VALUE 7") });
  expect(await outputOf(await runnerFor(context, "sandbox"), source, { compiler })).toBe("7");
});

test("a broken toolchain is a fault, never CE, and is not remembered", async (context) => {
  const runner = await runnerFor(context, "supervisor");
  const broken = write({ broken: "" });
  const compiler = write({
    cc: fakeCompiler(`[ -e '${broken}' ] && { echo 'error: no linker'; exit 1; }; exec cc "$@"`),
  });
  const source = write({ "a.c": printing("#define VALUE 7") });
  await expect(runner.build(source, { compiler })).rejects.toThrow(
    /cannot build even an empty program \(error: no linker\)/,
  );
  rmSync(broken);
  expect(await outputOf(runner, source, { compiler })).toBe("7");
});

test("a user's mistake gets one line with its cure", async (context) => {
  const runner = await runnerFor(context, "supervisor");
  const folder = scratchFolder();
  const source = write({ "a.cpp": "", "a.txt": "", script: "#!/usr/bin/env no-such-tool" }, folder);
  await expect(runner.build(join(folder, "b.cpp"))).rejects.toThrow(/^.*b\.cpp does not exist: .*$/);
  await expect(runner.build(scratchFolder())).rejects.toThrow(/^.* is a folder with no source in it: .*$/);
  await expect(runner.build(join(folder, "a.txt"))).rejects.toThrow(/^.*unknown extension \.txt.*: .*cpp.*$/);
  await expect(runner.build(source, { language: "cobol" })).rejects.toThrow(
    /^there is no language "cobol": .*$/,
  );
  await expect(runner.build(join(folder, "script"))).rejects.toThrow(MissingToolError);
  setEnv("PATH", folder);
  await expect(runner.build(source)).rejects.toThrow(/^g\+\+ was not found: install g\+\+.*$/);
  await expect(runner.build(source)).rejects.toThrow(MissingToolError);
});

test("a source in UTF-16 is CE, with that as the cause", async (context) => {
  const runner = await runnerFor(context, "supervisor");
  const path = write({ "a.c": Buffer.from("\ufeffint main(void) { return 0; }", "utf16le") });
  expect(await runner.build(path)).toMatchObject({ ok: false, messages: expect.stringContaining("UTF-16") });
});

test("a program with arrays too large to link statically is linked dynamically", async (context) => {
  const runner = await runnerFor(context, "sandbox");
  const source = printing("int huge[700000000];\n#define VALUE ++huge[5]");
  expect(await outputOf(runner, write({ "a.c": source }))).toBe("1");
});
