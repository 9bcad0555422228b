/** The table of formats, and the files that a pack becomes in one of them. */
import { groupsFor } from "../adapt/groups.ts";
import { type Remarks, silent } from "../adapt/remarks.ts";
import { withManifest } from "../manifest.ts";
import { idOf, type Pack, type PackOutline } from "../pack.ts";
import { cms } from "./cms/write.ts";
import { dmoj } from "./dmoj/write.ts";
import { domjudge } from "./domjudge/write.ts";
import { type Draft, type Format, type LaidFile, type PlacedTest, scoredTests } from "./format.ts";
import { hydro } from "./hydro/write.ts";
import { kattis } from "./kattis/write.ts";
import { loj } from "./loj/write.ts";
import { luogu } from "./luogu/write.ts";
import type { PackFormat } from "./names.ts";
import { plain } from "./plain/write.ts";
import { uoj } from "./uoj/write.ts";

const FORMATS: Readonly<Record<PackFormat, Format>> = {
  plain,
  uoj,
  kattis,
  hydro,
  dmoj,
  loj,
  luogu,
  cms,
  domjudge,
};

export type Container = { readonly kind: "zip" } | { readonly kind: "folder"; readonly name: string };

export interface Layout {
  /** The manifest comes last. */
  readonly files: readonly LaidFile[];
  readonly warnings: readonly string[];
  /** What has to be done on the judge. */
  readonly steps: readonly string[];
}

/** The most tests, besides the samples, that the judge takes from an ordinary user. */
export function mostTests(outline: PackOutline, name: PackFormat): number {
  return FORMATS[name].mostTests?.(outline) ?? Number.POSITIVE_INFINITY;
}

export function acceptsAnyGroup(name: PackFormat): boolean {
  return FORMATS[name].acceptsAnyGroup ?? false;
}

/** How many more tests the judge would take; negative when there are too many. */
export function roomIn(pack: Pack, name: PackFormat): number {
  const groups = groupsFor(pack, FORMATS[name].scoring, silent(name));
  return mostTests(pack, name) - groups.reduce((sum, { tests }) => sum + tests.length, 0);
}

function placeTests(pack: Pack, format: Format, remarks: Remarks): Pick<Draft, "samples" | "groups"> {
  const samples = pack.tests.filter(({ sample }) => sample);
  const common = { pack, sampleCount: samples.length };
  let number = 0;
  return {
    samples: samples.map((test, at) => ({
      test,
      ...format.place({ ...common, test, group: undefined, number: at + 1 }),
    })),
    groups: groupsFor(pack, format.scoring, remarks).map((group) => ({
      ...group,
      tests: group.tests.map((test) => ({
        test,
        ...format.place({ ...common, test, group, number: ++number }),
      })),
    })),
  };
}

function filesOf({ test, input, answer }: PlacedTest, original?: PlacedTest): LaidFile[] {
  return [
    { path: input, data: test.input, repeats: original?.input },
    { path: answer, data: test.answer, repeats: original?.answer },
  ];
}

export function layOutPack(pack: Pack, name: PackFormat, container: Container): Layout {
  const format = FORMATS[name];
  const [warnings, steps] = [new Set<string>(), new Set<string>()];
  const remarks: Remarks = {
    judge: format.judge,
    warn: (text) => warnings.add(text),
    step: (text) => steps.add(text),
  };
  const folderName = container.kind === "zip" ? idOf(pack) : container.name;
  const draft: Draft = { ...remarks, ...placeTests(pack, format, remarks), pack, folderName };
  if (pack.solution?.args.length && !format.givesArguments)
    remarks.warn(
      `the solution needs the arguments "${pack.solution.args.join(" ")}", which ${format.judge} does not give it`,
    );

  const stored = [
    ...new Map([...draft.samples, ...scoredTests(draft)].map((place) => [place.input, place])).values(),
  ];
  const originals = new Map(stored.toReversed().map((place) => [place.test, place]));
  const firsts = stored.filter((place) => originals.get(place.test) === place);
  const repeats = stored
    .filter((place) => originals.get(place.test) !== place)
    .flatMap((place) => filesOf(place, format.linksRepeats ? originals.get(place.test) : undefined));
  const others = [...format.supportFiles(draft), ...repeats];
  const files = [
    ...firsts.flatMap((place) => filesOf(place)),
    ...withManifest(others, draft, firsts, name, format.manifestIn),
  ];

  const wrapped = container.kind === "zip" && format.wrapsZip;
  return {
    files: wrapped ? files.map((file) => ({ ...file, path: `${folderName}/${file.path}` })) : files,
    warnings: [...warnings],
    steps: [...steps],
  };
}
