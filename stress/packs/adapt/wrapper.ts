/** Puts a few lines in front of a program that take a judge's call, and give the verdict as that judge reads it. */
import { type Convention, NO_FILE, type Place, type ValidatorConvention } from "./conventions.ts";
import { type Family, pythonLiteral } from "./single-file.ts";
import { asciiJson, filledAsset, type Gaps } from "./templates.ts";

export type JuryRole = "checker" | "interactor";

/** The little that the templates need to have said in their own language. */
interface Syntax {
  readonly extension: string;
  readonly nothing: string;
  readonly or: string;
  text(value: string): string;
  row(items: readonly string[]): string;
  choice(condition: string, then: string, otherwise: string): string;
}

const octal = (byte: string): string => `\\${byte.charCodeAt(0).toString(8).padStart(3, "0")}`;
const asBytes = (value: string): string => Buffer.from(value).toString("latin1");

const SYNTAX: Readonly<Record<Family, Syntax>> = {
  c: {
    extension: "c",
    nothing: "NULL",
    or: " || ",
    text: (value) =>
      `"${asBytes(value).replace(/[^ -~]|["\\?]/g, (byte) => (byte === "\n" ? "\\n" : octal(byte)))}"`,
    row: (items) => `{${items.join(", ")}}`,
    choice: (condition, then, otherwise) => `(${condition} ? ${then} : ${otherwise})`,
  },
  python: {
    extension: "py",
    nothing: "None",
    or: " or ",
    text: (value) => asBytes(JSON.stringify(value)),
    row: (items) => `[${items.join(", ")}]`,
    choice: (condition, then, otherwise) => `(${then} if ${condition} else ${otherwise})`,
  },
};

/** The exit codes with which each kind of program accepts and rejects. Part of the points is not accepted. */
const STATUSES = {
  testlib: { accepted: [0], rejected: [1, 2, 4, 7, 8] },
  kattis: { accepted: [42], rejected: [43] },
  cms: { accepted: [0], rejected: [] },
} as const;

/** The conventions that a wrapper can stand in for. */
type Wrappable = keyof typeof STATUSES;

/** A line of each wrapper records what it wraps, so that the next pack can take it off. */
const RECORD = /^(?:\/\*|#) storm pack wrapped: (\{.*\})(?: \*\/)?\r?\n/m;
const PYTHON_PROGRAM = /^PROGRAM = """\\\r?\n(.*?\n)"""\r?$/ms;

/** What a wrapper knows of the program inside it. */
interface Wrapped {
  readonly jury?: { readonly convention: Wrappable; readonly args: readonly string[] };
  /** How the wrapper itself is called. */
  readonly takes?: Convention["native"];
  readonly validator?: { readonly accepts: readonly number[] } & ValidatorCalls;
}

/** Undefined unless the source starts with one of our wrappers. */
export function unwrap(source: string): (Wrapped & { readonly source: string }) | undefined {
  const record = RECORD.exec(source);
  if (record === null) return undefined;
  const rest = source.slice(record.index + record[0].length);
  const literal = record[0].startsWith("#") ? PYTHON_PROGRAM.exec(rest)?.[1] : undefined;
  return { ...(JSON.parse(record[1]) as Wrapped), source: literal?.replace(/\\(.)/g, "$1") ?? rest };
}

function statusIn(codes: readonly number[], { or }: Syntax): string {
  return `(${codes.map((code) => `status == ${code}`).join(or) || 0})`;
}

function wrap(source: string, family: Family, wrapped: Wrapped, gaps: Gaps): string {
  const { extension } = SYNTAX[family];
  const program = source.replace(/^\xEF\xBB\xBF/, "");
  const wrapper = filledAsset(`wrapper.${extension}.in`, {
    holdsFeedback: 0,
    ...gaps,
    body: filledAsset(`${wrapped.jury ? "jury" : "validator"}.${extension}.in`, gaps),
    record: asciiJson(wrapped).replaceAll("/", "\\/"),
    program: pythonLiteral(program),
  });
  return family === "c" ? wrapper + program : wrapper;
}

export function wrapJury(
  source: string,
  family: Family,
  { convention, args }: { readonly convention: Wrappable; readonly args: readonly string[] },
  role: JuryRole,
  judge: Convention,
): string {
  const syntax = SYNTAX[family];
  const { text, choice, nothing } = syntax;
  const fileAt = (place: Place): string => {
    if (typeof place === "object") return choice(`argc > ${place[0]}`, fileAt(place[0]), fileAt(place[1]));
    return typeof place === "number" ? `argv[${place}]` : text(place);
  };
  const folder = fileAt(judge.feedback ?? ".");
  const files = {
    testlib: ["input", "output", "answer"],
    kattis: ["input", "answer", fileAt(judge.feedback ?? "./")],
    cms: ["input", "answer", "output"],
  };
  const call = [...files[convention], ...args.map(text)];
  const places = [judge.input, judge.output, judge.answer, judge.feedback];
  const onStandardInput = judge.output === undefined;
  const listed = (signals: readonly string[] = ["", "", ""]): string => signals.map(text).join(", ");
  return wrap(
    source,
    family,
    { jury: { convention, args }, takes: judge.native },
    {
      purpose: `calls this ${role} in the ${convention} convention, and gives its verdict as the judge reads it.`,
      width: call.length + 2,
      needed: Math.max(0, ...places.filter((place) => typeof place === "number")),
      folder,
      input: fileAt(judge.input),
      output: fileAt(judge.output ?? NO_FILE),
      answer: fileAt(judge.answer),
      call: call.join(", "),
      storesOutput: Number(role === "checker" && convention !== "kattis" && onStandardInput),
      readsOutput: Number(role === "checker" && convention === "kattis" && !onStandardInput),
      holdsErrors: Number(judge.messages !== undefined),
      holdsOutput: Number(role === "checker" && (judge.scores !== undefined || convention === "cms")),
      printsScore: Number(convention === "cms"),
      holdsFeedback: Number(convention === "kattis" && judge.feedback === undefined),
      accepted: statusIn(STATUSES[convention].accepted, syntax),
      rejected: statusIn(STATUSES[convention].rejected, syntax),
      codes: judge.codes.join(", "),
      messages: listed(judge.messages),
      scores: listed(judge.scores),
      scoreFile: judge.scoreFile === undefined ? nothing : text(judge.scoreFile),
    },
  );
}

/** The validator's arguments: for each name that the judge may give after `--group`, and before any other call's. */
export interface ValidatorCalls {
  readonly byGroup: readonly (readonly [name: string, args: readonly string[]])[];
  readonly otherwise: readonly string[];
}

export function wrapValidator(
  source: string,
  family: Family,
  accepts: readonly number[],
  { byGroup, otherwise }: ValidatorCalls,
  judge: ValidatorConvention,
): string {
  const syntax = SYNTAX[family];
  const rows = [["", ...otherwise], ...byGroup.map(([name, args]) => [name, ...args])];
  return wrap(
    source,
    family,
    { validator: { accepts, byGroup, otherwise } },
    {
      purpose: `gives this validator its arguments, and exits with ${judge.valid} for a legal input, else ${judge.invalid}.`,
      width: Math.max(...rows.map((row) => row.length)) + 1,
      groups: rows.map((row) => `    ${syntax.row(row.map(syntax.text))},`).join("\n"),
      legal: statusIn(accepts, syntax),
      ...judge,
    },
  );
}
