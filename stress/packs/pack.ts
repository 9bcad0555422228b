/** A pack in memory, for any problem, before any judge's format is chosen. */
import type { Comparison } from "../../checkers/compare/compare.ts";
import type { Subtask } from "../problem.ts";
import type { Limits } from "../run/runner.ts";
import type { ValidatorArgs } from "./package.ts";

export interface PackFile {
  /** Relative, with forward slashes. */
  readonly path: string;
  readonly data: Uint8Array;
}

export interface PackProgram {
  /** The source that is started, then the local headers and modules that it uses, laid out as they were. */
  readonly files: readonly [PackFile, ...PackFile[]];
  /** A row of the language table; undefined for an executable. */
  readonly language: string | undefined;
  readonly args: readonly string[];
  /** It has scripts or data files, so it cannot become one source. */
  readonly isFolder?: boolean;
  /** One of the harness's own: tested, and as a checker or validator C++03 with testlib's messages. */
  readonly shipped?: boolean;
}

export interface PackValidator extends PackProgram {
  /** The exit codes that mean legal. */
  readonly accepts: readonly number[];
}

/** A checker or an interactor. */
export interface PackJury extends PackProgram {
  readonly convention: "testlib" | "kattis" | "cms" | "syzoj";
  /** It is testlib's `ncmp`, so a judge's own comparison of integers may stand in for it. */
  readonly comparesIntegers?: boolean;
  /** An interactor that leaves a file, which the checker then judges. */
  readonly needsChecker?: boolean;
}

export interface PackSubmission extends PackProgram {
  /** What it must get on the whole problem, where that is one known verdict. */
  readonly verdict?: "AC" | "WA" | "TLE" | "RE";
  /** The folder that it was filed in, where that is named for its result. */
  readonly folder?: string;
  /** It earns some of the points. */
  readonly partial?: boolean;
}

export interface PackSubtask extends Subtask {
  readonly validatorArgs: ValidatorArgs;
}

/** All of a pack but its tests. */
export interface PackOutline {
  readonly name: string;
  /** The harness knows this problem without being told. */
  readonly builtIn?: boolean;
  readonly limits: Pick<Limits, "timeMs" | "memoryMb">;
  /** The statement in each notation that there is, told by its extension. */
  readonly statements: readonly PackFile[];
  /** The pictures that the statement names. */
  readonly pictures: readonly PackFile[];
  /** None for a problem that is only passed or failed. */
  readonly subtasks: readonly PackSubtask[];
  readonly solution?: PackProgram;
  /** Besides the solution. */
  readonly submissions: readonly PackSubmission[];
  readonly validators: readonly PackValidator[];
  /** For an input that belongs to no subtask. */
  readonly validatorArgs: ValidatorArgs;
  readonly checker: Comparison | PackJury;
  readonly interactor?: PackJury;
}

export interface PackTest {
  /** Unique in the pack, of the form `NN-words`, so that names sort in pack order. */
  readonly name: string;
  readonly sample: boolean;
  /** The subtasks that it counts for. */
  readonly subtasks: readonly number[];
  readonly purpose: string;
  /** A command that prints this input again, where there is one. */
  readonly remake?: string;
  /** For a test that `--against` found. */
  readonly against?: Provenance;
  readonly input: Uint8Array;
  readonly answer: Uint8Array;
}

export interface Provenance {
  /** The programs that it was added to stop. */
  readonly programs: readonly string[];
  /** The generator command behind each input that its cases come from. */
  readonly origins: readonly string[];
}

export interface Pack extends PackOutline {
  readonly seed: number | string;
  /** The samples first. */
  readonly tests: readonly PackTest[];
}

/** The short name, for judges that want one. */
export function idOf({ name }: Pick<PackOutline, "name">): string {
  const letters = name.normalize("NFKD").toLowerCase();
  return letters.replace(/[^a-z0-9]/g, "").slice(0, 32) || "problem";
}

/** The samples, then subtask by subtask. An added test stands after those of its subtask. */
export function inPackOrder<Test extends Pick<PackTest, "sample" | "subtasks">>(
  tests: readonly Test[],
): Test[] {
  const rank = ({ sample, subtasks }: Test): number =>
    sample ? 0 : (subtasks[0] ?? Number.MAX_SAFE_INTEGER);
  return tests.toSorted((a, b) => rank(a) - rank(b));
}

/** Gives each test its number, in front of a name that any file system and any judge takes. */
export function numbered<Test extends { readonly name: string }>(tests: readonly Test[]): Test[] {
  const digits = Math.max(2, String(tests.length - 1).length);
  return tests.map((test, index) => {
    const words = test.name.match(/[A-Za-z0-9]+/g)?.join("-") ?? "test";
    return { ...test, name: `${String(index).padStart(digits, "0")}-${words.slice(-48).replace(/^-/, "")}` };
  });
}

/** Judges start such a file directly, so it must be marked as executable. */
export function isScript(data: Uint8Array): boolean {
  return Buffer.from(data.subarray(0, 3)).toString() === "#!/";
}
