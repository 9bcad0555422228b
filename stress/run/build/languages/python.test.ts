import { execFileSync } from "node:child_process";
import { dirname, join } from "node:path";
import { describe, expect, test } from "vitest";
import { requireTools, scratchFolder } from "../../../toolchain.testkit.ts";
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
} from "../../runner.testkit.ts";

const ask = (python, code) => execFileSync(python, ["-c", code], { encoding: "utf8" }).trim();

describe.each(SUPERVISED_MODES)("%s", (mode) => {
  test("Python finds the user's site folder, its .pth files and PYTHONPATH, as they are now", async (context) => {
    requireTools(context, "python3");
    setEnv("PYTHONUSERBASE", scratchFolder());
    setEnv("PYTHONPATH", `${scratchFolder()}/absent::${dirname(write({ "on_path.py": "N = 1" }))}`);
    expect(await outputOf(await runnerFor(context, mode), write({ "a.py": "import on_path" }))).toBe("");

    const linked = dirname(write({ "by_pth.py": "N = 20" }));
    write(
      { "in_site/__init__.py": "N = 300", "more.pth": linked },
      ask("python3", "import site; print(site.USER_SITE)"),
    );
    const source = write({
      "a.py": "import on_path, by_pth, in_site\nprint(on_path.N + by_pth.N + in_site.N)",
    });
    expect(await outputOf(await runnerFor(context, mode), source)).toBe("321\n");
  });
});

test("Python finds the packages of a virtual environment", async (context) => {
  requireTools(context, "python3");
  const folder = scratchFolder();
  execFileSync("python3", ["-m", "venv", "--without-pip", folder]);
  write(
    { "kit.py": "N = 27" },
    ask(join(folder, "bin/python3"), "import site; print(site.getsitepackages()[0])"),
  );
  setEnv("PATH", `${folder}/bin:${process.env.PATH}`);
  const runner = await runnerFor(context, "sandbox");
  const wrapper = write({
    wrapper: '#!/bin/sh\npython3 "$(dirname "$0")/a.py"',
    "a.py": "import kit\nprint(kit.N)",
  });
  expect(await outputOf(runner, join(dirname(wrapper), "a.py"))).toBe("27\n");
  expect(await outputOf(runner, wrapper)).toBe("27\n");
});

test("the sandbox shows only the modules of a folder on PYTHONPATH", async (context) => {
  requireTools(context, "python3");
  const folder = dirname(write({ "kit.py": "", "1.ans": "27", "data/2.ans": "27" }));
  setEnv("PYTHONPATH", folder);
  const source = write({ "a.py": `import os\nprint(os.listdir(${JSON.stringify(folder)}))` });
  expect(await outputOf(await runnerFor(context, "sandbox"), source)).toBe("['kit.py']\n");
});

test("Python follows additions to sys.path, and its tracebacks name the file", async (context) => {
  requireTools(context, "python3");
  const source = write({
    "src/brute.py": `import os, sys\nsys.path.append(os.path.join(os.path.dirname(__file__), "..", "lib"))\nimport kit\n1 / kit.N`,
    "lib/kit.py": "N = 0",
  });
  const run = await (await built(await runnerFor(context, "sandbox"), source)).run(NOTHING, ROOMY);
  expect(text(run.stderr)).toMatch(/brute\.py", line 4.*ZeroDivisionError/s);
});

test.for([
  'HERE = os.path.dirname(__file__)\nLIB = os.path.join(HERE, "../../lib")\nsys.path.append(LIB)',
  'sys.path.insert(0, str(pathlib.Path(__file__).resolve().parents[2] / "lib"))',
  'sys.path = [os.path.dirname(__file__) + "/../../lib"] + sys.path',
])("Python finds a folder that it adds to its path: %#", async (adding, context) => {
  requireTools(context, "python3");
  const source = write({
    "round/a/a.py": `import os, pathlib, sys\n${adding}\nimport kit\nprint(kit.N)`,
    "lib/kit.py": "N = 27",
  });
  expect(await outputOf(await runnerFor(context, "sandbox"), source)).toBe("27\n");
});
