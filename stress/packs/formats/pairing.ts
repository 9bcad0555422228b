/** Pairs inputs with answers by their names alone. */
import { naturalOrder } from "../../files/natural-order.ts";
import { someOf } from "../messages.ts";
import { baseOf, type FileTree, folderOf } from "../tree.ts";

export interface TestFiles {
  /** Paths in the tree. */
  readonly input: string;
  readonly answer?: string;
}

const INPUT_WORDS = ["in", "inp", "input", "inputs"];
/** Best first: beside an `.ans`, an `.out` is usually what some program printed. */
const ANSWER_WORDS = "ans answer answers a expected ok sol res out output outputs".split(" ");
/** Too common in other senses to count anywhere but as an extension. */
const ONLY_EXTENSIONS = ["a", "ok", "sol", "res"];

const ROLE_WORDS = [...INPUT_WORDS, ...ANSWER_WORDS];
const FREE_WORDS = ROLE_WORDS.filter((word) => !ONLY_EXTENSIONS.includes(word)).join("|");
const ROLE_EXTENSION = new RegExp(`\\.(${ROLE_WORDS.join("|")})(?:\\.txt)?$`, "i");
const ROLE_IN_NAME = new RegExp(`(?<![a-z])(?:${FREE_WORDS})(?![a-z])`, "gi");
const ROLE_FOLDER = new RegExp(`(?<=^|/)(?:tests?[-_ ]?)?(${FREE_WORDS}|expected[-_ ]outputs?)/`, "gi");
const DATA_EXTENSION = /\.(txt|dat)$/i;
const OTHER_EXTENSION = new RegExp(`\\.(?!(?:txt|dat|${FREE_WORDS})\\d*$)[a-z][a-z0-9+]*$`, "i");
/** Notes, and the templates of build systems. */
const NOT_A_TEST = /^(readme.*|(makefile|manifest|.*\.(h|cpp|md|tex|cmake))\.in)$/i;
/** Polygon's tests of its own programs, and the copies of samples that its statements show. */
const POLYGON_COPIES = /(^|\/)((validator|checker)-tests\/|statement[^/]*\/(.*\/)?example\.\d+(\.a)?$)/;
const ARCHIVE = /\.(zip|7z|rar|tar|t?gz|xz|bz2|zst)$/i;

interface Candidate {
  readonly path: string;
  /** The word that tells an input from an answer, if the path has one. */
  readonly word: string | undefined;
  /** What an input and its answer have in common, from the strictest reading to the loosest. */
  readonly keys: readonly string[];
}

/** A path less the extension that says what the file is. */
export function stemOf(path: string): string {
  return path.replace(ROLE_EXTENSION.test(path) ? ROLE_EXTENSION : DATA_EXTENSION, "");
}

function candidateOf(path: string): Candidate | undefined {
  const extension = ROLE_EXTENSION.exec(path)?.[1];
  if (extension === undefined && OTHER_EXTENSION.test(path)) return undefined;
  if (NOT_A_TEST.test(baseOf(path)) || POLYGON_COPIES.test(path)) return undefined;
  const stem = stemOf(path);
  const folderWord = [...folderOf(path).matchAll(ROLE_FOLDER)].at(-1)?.[1].replace(/[-_ ].*/, "");
  const word = extension ?? baseOf(stem).match(ROLE_IN_NAME)?.at(-1) ?? folderWord;
  const folder = folderOf(path).replace(ROLE_FOLDER, "");
  const bare = baseOf(stem)
    .replace(ROLE_IN_NAME, "")
    .replace(/^[-_. ]+|[-_. ]+$/g, "");
  const keys = [
    stem,
    stem.toLowerCase(),
    (folder + baseOf(stem)).toLowerCase(),
    (folder + bare).toLowerCase(),
  ];
  return { path, word: word?.toLowerCase(), keys };
}

function groupByKey(candidates: Iterable<Candidate>, level: number): Map<string, Candidate[]> {
  const groups = new Map<string, Candidate[]>();
  for (const candidate of candidates) {
    const group = groups.get(candidate.keys[level]) ?? [];
    group.push(candidate);
    groups.set(candidate.keys[level], group);
  }
  return groups;
}

function rankOf({ word }: Candidate): number {
  return ANSWER_WORDS.indexOf(word ?? "");
}

/** Gives each answer to the one input that shares its strictest key, and returns the answers that none took. */
function matchAnswers(answersOf: Map<Candidate, Candidate[]>, answers: readonly Candidate[]): Candidate[] {
  let unmatched = [...answers];
  for (let level = 0; level < (answers[0]?.keys.length ?? 0); level++) {
    const inputs = groupByKey(answersOf.keys(), level);
    unmatched = unmatched.filter((answer) => {
      const sharing = inputs.get(answer.keys[level]) ?? [];
      const marked = sharing.filter(({ word }) => word !== undefined);
      const owners = marked.length > 0 ? marked : sharing;
      if (owners.length === 1) answersOf.get(owners[0])?.push(answer);
      return owners.length !== 1;
    });
  }
  return unmatched;
}

export interface Pairing {
  readonly tests: readonly TestFiles[];
  /** Answers that no input took, and files that may be tests but do not say which half. */
  readonly strays: readonly string[];
  /** For each input that has several answers, the others. */
  readonly rivals: ReadonlyMap<string, readonly string[]>;
  readonly archives: readonly string[];
}

export function pairFiles(paths: readonly string[]): Pairing {
  const candidates = paths.toSorted(naturalOrder).flatMap((path) => candidateOf(path) ?? []);
  const inputs = candidates.filter((candidate) => rankOf(candidate) < 0);
  const answersOf = new Map<Candidate, Candidate[]>(inputs.map((input) => [input, []]));
  const answers = candidates.filter((candidate) => rankOf(candidate) >= 0);
  const strays = matchAnswers(answersOf, answers).map(({ path }) => path);
  const tests: TestFiles[] = [];
  const rivals = new Map<string, string[]>();
  for (const [{ path, word }, found] of answersOf) {
    const [answer, ...others] = found.toSorted((a, b) => rankOf(a) - rankOf(b)).map((file) => file.path);
    // Polygon's inputs are bare numbers, and its packages may come without answers.
    if (word !== undefined || answer !== undefined || /^\d+$/.test(baseOf(path)))
      tests.push({ input: path, answer });
    else if (/\d/.test(baseOf(path))) strays.push(path);
    if (others.length > 0) rivals.set(path, others);
  }
  return { tests, strays, rivals, archives: paths.filter((path) => ARCHIVE.test(path)) };
}

/** What a pairing leaves in doubt, given the tests that were taken in the end. */
export function pairingWarnings(tree: FileTree, pairing: Pairing, taken: readonly TestFiles[]): string[] {
  const used = new Set(taken.flatMap(({ input, answer }) => [input, answer]));
  const unlisted = pairing.tests.map(({ input }) => input).filter((input) => !used.has(input));
  const strays = pairing.strays.filter((path) => !used.has(path));
  const warnings = taken.flatMap(({ input, answer }) => {
    if (answer === undefined) return [];
    const differs = (other: string): boolean => Buffer.compare(tree.read(other), tree.read(answer)) !== 0;
    const others = pairing.rivals.get(input)?.filter(differs) ?? [];
    return others.length > 0
      ? [`${input} has answers that differ; using ${answer}, not ${someOf(others)}`]
      : [];
  });
  if (unlisted.length > 0)
    warnings.push(`left out, as the pack's judge would not run them: ${someOf(unlisted)}`);
  if (strays.length > 0) warnings.push(`left out, as no input or answer pairs with them: ${someOf(strays)}`);
  if (pairing.archives.length > 0)
    warnings.push(`archives inside a pack are not opened: ${someOf(pairing.archives)}`);
  return warnings;
}
