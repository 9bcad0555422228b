/** CPython, PyPy and Python 2. */
import { existsSync, readdirSync } from "node:fs";
import { basename, delimiter, extname, isAbsolute, join, resolve } from "node:path";
import { captures, type Entry, type Language, type Revealed, type Toolchain } from "./language.ts";
import { addedFolders, STRING } from "./python-path.ts";

/** Imports nothing that is not loaded already, because the current folder comes first in the search. */
const PROBE = `
import os, site, sys
def tell(kind, values):
    for value in values: print(kind + " " + str(value).replace("\\n", " "))
tell("executable", [sys.executable]); tell("version", [sys.version])
tell("base", [getattr(sys, "base_prefix", sys.prefix)]); tell("prefix", [sys.prefix])
tell("path", sys.path)
if getattr(site, "ENABLE_USER_SITE", 0): tell("user-base", [site.USER_BASE]); tell("user-site", [site.USER_SITE])
for name, finder in list(sys.modules.items()):
    if name.startswith("__editable__"): tell("editable", getattr(finder, "MAPPING", {}).values())`;

const SYNTAX_CHECK = `
import sys
try: compile(open(sys.argv[1], "rb").read(), sys.argv[1], "exec")
except (SyntaxError, ValueError) as error: error.__traceback__ = None; sys.excepthook(type(error), error, None); sys.exit(1)`;

/** Folders that hold nothing but installed code. */
const INSTALLED = /\/(site-packages|dist-packages|lib-dynload|lib_pypy|(python|pypy)[\d.]+t?)$|\.(zip|egg)$/;
const MODULE_FILE = /^\w+\.(py|pyc|(.*\.)?so)$|\.(dist-info|egg-info|libs)$/;
const MAX_NAMESPACE_DEPTH = 3;
const MAX_SHOWN_MODULES = 500;

function namesIn(folder: string): string[] {
  try {
    return readdirSync(folder);
  } catch {
    return [];
  }
}

/** A folder on PYTHONPATH may be a whole project, with answers in it. Only what can be imported is shown. */
function modulesIn(folder: string, depth: number): { shown: string[]; listed: string[] } {
  const shown: string[] = [];
  const listed = [folder];
  for (const name of namesIn(folder)) {
    const path = join(folder, name);
    if (shown.length >= MAX_SHOWN_MODULES) break;
    if (MODULE_FILE.test(name) || existsSync(join(path, "__init__.py"))) {
      shown.push(path);
    } else if (depth > 1 && /^(?!node_modules|__pycache__)[a-z_]\w*$/i.test(name)) {
      const below = modulesIn(path, depth - 1);
      shown.push(...below.shown);
      listed.push(...below.listed);
    }
  }
  return { shown: shown.slice(0, MAX_SHOWN_MODULES), listed };
}

function reveal({ stdout }: { stdout: string }): Revealed {
  const told = (kind: string): string[] => captures(stdout, new RegExp(`^${kind} (.+)$`, "gm"));
  const modulePath = told("path").filter(isAbsolute);
  const installed = modulePath.filter((folder) => INSTALLED.test(folder));
  const projects = modulePath
    .filter((folder) => !INSTALLED.test(folder))
    .map((folder) => modulesIn(folder, MAX_NAMESPACE_DEPTH));
  const [userBase] = told("user-base");
  const chosen = process.env.PYTHONPATH
    ? process.env.PYTHONPATH.split(delimiter).map((at) => resolve(at))
    : [];
  return {
    executable: told("executable")[0] ?? "",
    version: told("version")[0],
    modulePath,
    needs: [
      ...told("base").map((base) => join(base, "lib")),
      ...installed,
      ...projects.flatMap(({ shown }) => shown),
      ...told("editable").flatMap((path) => [path, `${path}.py`]),
    ],
    environment: {
      // The home folder of a run is not the user's.
      ...(userBase === undefined ? { PYTHONNOUSERSITE: "1" } : { PYTHONUSERBASE: userBase }),
      ...(chosen.length > 0 && { PYTHONPATH: chosen.join(delimiter) }),
      ...(process.env.PYTHONHOME && { PYTHONHOME: process.env.PYTHONHOME }),
    },
    dependsOn: [
      ...told("prefix").map((prefix) => join(prefix, "pyvenv.cfg")),
      ...told("user-site"),
      ...installed,
      ...installed.flatMap(pathFilesIn),
      ...projects.flatMap(({ listed }) => listed),
    ],
  };
}

function pathFilesIn(folder: string): string[] {
  return namesIn(folder).flatMap((name) => (name.endsWith(".pth") ? [join(folder, name)] : []));
}

/** A solution called heapq.py does not mean itself when it imports heapq. As heapq.pyw, it cannot be imported. */
function entry(content: Buffer, fileName: string, { modulePath }: Toolchain): Entry {
  const stem = basename(fileName, extname(fileName));
  const isModule = (folder: string): boolean =>
    namesIn(folder).some((name) => name === stem || name.startsWith(`${stem}.`));
  // Nothing imports the standard library's own tests.
  const shadows = stem !== "test" && modulePath.filter((folder) => INSTALLED.test(folder)).some(isModule);
  return { name: (shadows ? `${stem}.pyw` : fileName).replace(/^-/, "_"), content };
}

/** Every file that an import might mean, and those that the program may look for beside itself. */
function importedNames(text: string): string[] {
  const statements = text
    .replace(/\\\r?\n/g, " ")
    .matchAll(/(?:^\uFEFF?|[;:])[ \t]*(?:from[ \t]+([\p{L}\w.]+)[ \t]+)?import[ \t]*(\([^)]*\)|[^\n;#]+)/gmu);
  const modules = [...statements].flatMap(([, from, list = ""]) =>
    (list.match(/[\p{L}\w.]+|\*/gu) ?? []).map((name) =>
      from ? `${from.replace(/\.$/, "")}.${name}` : name,
    ),
  );
  const computed = captures(text, /(?:import_module|__import__)\(\s*["']([\w.-]+)/g);
  const data = /__file__|sys\.path\[0\]|argv\[0\]/.test(text) ? captures(text, STRING) : [];
  return [...[...modules, ...computed].flatMap(filesOfModule), ...data];
}

function filesOfModule(module: string): string[] {
  const dots = /^\.*/.exec(module)?.[0].length ?? 0;
  const parts = module.slice(dots).split(".");
  return parts
    .map((_, last) => "../".repeat(Math.max(dots - 1, 0)) + parts.slice(0, last + 1).join("/"))
    .flatMap((path) => [`${path}.py`, `${path}/__init__.py`]);
}

const SHARED = {
  probe: ["-c", PROBE],
  reveal,
  entry,
  mainPattern: /__name__\s*==\s*["']__main__/,
  references: importedNames,
  searches: addedFolders,
  sample: "pass\n",
  interpreted: true,
  compile: ({ tool, source, flags }) => [tool, ...flags, "-E", "-S", "-c", SYNTAX_CHECK, source],
  start: ({ tool, folder, main, flags }) => [tool, "-B", ...flags, join(folder, main)],
  // NumPy would start a thread for each core, and their time would count.
  environment: { OPENBLAS_NUM_THREADS: "1" },
  pathVariable: "PYTHONPATH",
} satisfies Partial<Language>;

export const PYTHON: Language = {
  name: "python",
  extensions: [".py", ".py3"],
  tools: ["python3", "python"],
  install: "python3",
  command: /^(python(3[\d.]*)?|py)$/,
  ...SHARED,
};

export const PYPY: Language = {
  name: "pypy",
  extensions: [],
  tools: ["pypy3", "pypy"],
  install: "pypy3",
  command: /^pypy(3[\d.]*)?$/,
  ...SHARED,
};

export const PYTHON2: Language = {
  name: "python2",
  extensions: [".py2"],
  tools: ["python2", "python2.7", "pypy2"],
  install: "python2",
  command: /^(python|pypy)2[\d.]*$/,
  ...SHARED,
};
