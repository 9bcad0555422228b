/** What a row of the language table says. */
import { join } from "node:path";

export type Environment = Readonly<Record<string, string>>;

export interface Toolchain {
  readonly executable: string;
  /** Changes when the tool does. */
  readonly identity: string;
  /** What the sandbox has to show for it to work. */
  readonly shown: readonly string[];
  /** The part of the user's environment that it needs. */
  readonly environment: Environment;
  /** Where an interpreter finds its own modules. */
  readonly modulePath: readonly string[];
}

/** What the answer to a probe tells of a tool. */
export interface Revealed {
  /** The real one: a version manager's shim would not work in the sandbox. */
  readonly executable?: string;
  readonly version?: string;
  /** Files and folders that it needs, beyond its own installation. */
  readonly needs?: readonly string[];
  readonly environment?: Environment;
  readonly modulePath?: readonly string[];
  /** If given, the answer holds until the tool, the environment or one of these paths changes. */
  readonly dependsOn?: readonly string[];
}

/** The source as its compiler gets it. */
export interface Entry {
  readonly name: string;
  readonly content: Uint8Array;
  /** What to start, if that is not the file itself. */
  readonly main?: string;
}

export interface Compilation {
  readonly tool: string;
  /** Relative to the working folder. */
  readonly source: string;
  /** More sources and objects of the same program. */
  readonly others: readonly string[];
  /** Where the compiler may look for more, if its flags do not say. */
  readonly searched: readonly string[];
  /** The folder for products. */
  readonly out: string;
  /** One of the row's variants, then the sanitizers, then the user's flags. */
  readonly flags: readonly string[];
}

export interface Start {
  /** The executable of the row's `runtime`, or else of the row. */
  readonly tool: string;
  /** Holds the products; for an interpreted language, the sources. */
  readonly folder: string;
  readonly main: string;
  readonly flags: readonly string[];
  readonly memoryMb: number;
}

export interface Language {
  readonly name: string;
  readonly extensions: readonly string[];
  /** Names to look for, the best first. */
  readonly tools: readonly string[];
  readonly install: string;
  /** Matches the commands with which a user runs a file in this language. */
  readonly command?: RegExp;
  /** Arguments with which the tool tells its version, and whatever `reveal` reads. */
  readonly probe?: readonly string[];
  readonly reveal?: (probe: { stdout: string; stderr: string }) => Revealed;
  /** The row whose tool both the compiler and the program run on. */
  readonly runtime?: Language;
  /** What the compiler is given. Default: the file as it is. Throws a SyntaxError for CE. */
  readonly entry?: (content: Buffer, fileName: string, toolchain: Toolchain) => Entry | Promise<Entry>;
  /** Tells which file of a folder is the main one, where none is called so. */
  readonly mainPattern?: RegExp;
  /** Whether the compiler must be given every source of a folder, and not only the main one. */
  readonly compilesAll?: boolean;
  /** Every name of a file that a source might mean, relative to its own folder or to a searched one. */
  readonly references?: (text: string) => string[];
  /** Folders that the main source adds to the search, relative to its own. */
  readonly searches?: (text: string) => string[];
  /** Whether a neighbour could take the place of a part of the standard library, and so is added only if needed. */
  readonly aloneFirst?: boolean;
  /** How the flags name files: as those of a C compiler, or as a class path. */
  readonly flagStyle?: "cc" | "jvm";
  /** Sets of flags, the best first. The first with which the tool can build `sample` is used. */
  readonly variants?: (sanitize: boolean) => readonly (readonly string[])[];
  /** Flags that select other editions of the language, to try after CE. The older ones run from new to old. */
  readonly standards?: { readonly older: readonly string[]; readonly newer: readonly string[] };
  /** Flags that declare the whole standard library. Which header brings in which differs among compilers. */
  readonly allHeaders?: readonly string[];
  readonly sanitizers?: readonly string[];
  /** A correct program. If it does not build, the fault is the toolchain's and not the submission's. */
  readonly sample?: string;
  /** The files themselves are run, and compiling at most checks their syntax. */
  readonly interpreted?: boolean;
  readonly compile?: (compilation: Compilation) => string[];
  readonly start: (start: Start) => string[];
  readonly environment?: Environment;
  /** The variable that lists the folders in which a running program finds modules. */
  readonly pathVariable?: string;
  readonly outOfMemory?: RegExp;
}

export const LINUX = process.platform === "linux";

/** Where a program finds the shared libraries and jars that its flags named. */
export const LIBRARY_FOLDER = "storm-libraries";

export const startBinary = ({ folder }: Start): string[] => [join(folder, "main")];

/** The first group of every match. */
export function captures(text: string, pattern: RegExp): string[] {
  return [...text.matchAll(pattern)].map((match) => match[1] ?? "");
}
