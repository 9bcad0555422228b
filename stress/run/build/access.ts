/** Which of the user's files a program may have with it. Answers often lie beside the sources. */
import { realpathSync, statSync } from "node:fs";
import { extname, join, relative, resolve, sep } from "node:path";
import { unpackedStore } from "../cache.ts";
import { isSystemPath, isWithin } from "../supervisor/sandbox.ts";
import { headOf } from "./probe.ts";

export interface Access {
  readonly sandboxed: boolean;
  /** With links resolved. Given for someone else's package. */
  readonly root: string | undefined;
  /** Where the program lies, if it is our copy of one in the root. */
  readonly copy?: string;
}

export function accessFor(path: string, root: string | undefined, sandboxed: boolean): Access {
  if (root === undefined) return { sandboxed, root };
  const store = unpackedStore();
  const copy = isWithin(store, path)
    ? realPathOf(join(store, relative(store, path).split(sep)[0]))
    : undefined;
  return { sandboxed, root: realPathOf(resolve(root)), copy };
}

const MAX_FILE_BYTES = 64 * 1024 * 1024;

const CODE_EXTENSION =
  /\.(h|hh|hpp|hxx|h\+\+|inc|inl|ipp|tpp|tcc|c|cc|cpp|cxx|c\+\+|py|java|class|jar|kt|rs|go|pas|pp|js|mjs|cjs|sh|awk|pl|rb|so)$/i;

/** A directive, or a declaration: something that no test's input or answer begins a line with. */
const LINE_OF_C =
  /^\s*(#\s*(include|define|pragma|ifn?def)\b|(using|typedef|template|namespace|struct|class|static|inline|const|constexpr|int|long|void|auto)\b.*[;{<(])/m;

/** ELF, then Mach-O for one architecture and for several. */
const BINARY_MAGIC = ["7f454c46", "cffaedfe", "cafebabe"];

/** Whether these first bytes are those of a binary or of a #! line. */
export function startsLikeProgram(start: Buffer): boolean {
  return start.toString("latin1", 0, 2) === "#!" || BINARY_MAGIC.includes(start.toString("hex", 0, 4));
}

/** False for a looping link, and for a file too large to be a program's. */
export function isFile(path: string): boolean {
  try {
    const status = statSync(path, { throwIfNoEntry: false });
    return status?.isFile() === true && status.size <= MAX_FILE_BYTES;
  } catch {
    return false;
  }
}

export function realPathOf(path: string): string {
  try {
    return realpathSync(path);
  } catch {
    return path;
  }
}

export function isInRoot({ root, copy }: Access, path: string): boolean {
  return root === undefined || [root, copy ?? root].some((folder) => isWithin(folder, realPathOf(path)));
}

/** A file is judged by what its links lead to. `libraries` are the folders that the user's own flags name. */
export function mayGather(access: Access, file: string, libraries: readonly string[] = []): boolean {
  const real = realPathOf(file);
  if (isSystemPath(real)) return true;
  const inLibrary = libraries.some((folder) => isWithin(realPathOf(folder), real));
  // Libraries also have headers with no extension, such as atcoder/all.
  const isHeader = inLibrary && (extname(real) === "" || CODE_EXTENSION.test(real));
  if (access.root !== undefined) return isHeader || isInRoot(access, real);
  return !access.sandboxed || isHeader || CODE_EXTENSION.test(real) || looksLikeCode(real);
}

function looksLikeCode(file: string): boolean {
  try {
    // A link may lead to a file of the kernel's, which has no size and may block a reader.
    const head = statSync(file).size === 0 ? "" : headOf(file);
    return startsLikeProgram(Buffer.from(head, "latin1")) || (extname(file) === "" && LINE_OF_C.test(head));
  } catch {
    return false;
  }
}
