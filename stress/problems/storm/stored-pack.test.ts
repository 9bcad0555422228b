import { readFileSync, rmSync, symlinkSync, truncateSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import {
  folderWith,
  named,
  pairs,
  placements,
  smallPack,
  text,
  zipBytes,
  zipLink,
  zipWith,
} from "../../packs/packs.testkit.ts";
import { BOUNDS } from "../../packs/tree.ts";
import { writePack } from "../../packs/write.ts";
import { scratchFolder } from "../../toolchain.testkit.ts";
import { readPack } from "./stored-pack.ts";

const contents = ({ tests }) => tests.map(({ input, answer }) => [text(input), text(answer)]);

describe.each([
  ["folder", folderWith],
  ["zip", zipWith],
])("loose tests in a %s", (_kind, store) => {
  test.each([
    ["#.in", "#.ans"],
    ["t#.IN", "T#.Out"],
    ["input#.txt", "output#.txt"],
    ["Input/input#.txt", "Output/output#.txt"],
    ["tests/in/#.txt", "tests/out/#.txt"],
    ["inputs/#.in", "answers/#.ans"],
    ["tests/0#", "tests/0#.a"],
    ["#.in.txt", "#.out.txt"],
    ["storm.in.#", "storm.out.#"],
    ["storm.in#", "storm.out#"],
    ["#_in.txt", "#_out.txt"],
    ["#.dat", "#.ans"],
    ["case #/input.txt", "case #/output.txt"],
    ["in-star-#.in", "in-star-#.ans"],
    ["a\\b\\#.in", "a\\b\\#.ans"],
    ["数据/#.in", "数据/#.out"],
  ])("%s pairs with %s, in natural order", async (input, answer) => {
    const expected = [1, 2, 10].map((number) => [input, answer].map((name) => name.replace("#", number)));
    const litter = named("__MACOSX/._1.in", "._1.in", ".git/1.in", "README.txt", "sol1.cpp", "Makefile.in");
    const pack = await readPack(store({ ...litter, ...named(...expected.flat().reverse()) }));
    expect(contents(pack)).toEqual(expected);
    expect(pack).toMatchObject({ format: "loose", warnings: [] });
    expect(pack.tests.map(({ subtasks }) => subtasks)).toEqual([undefined, undefined, undefined]);
  });

  test("folders and prefixes name samples and subtasks", async () => {
    const stems = ["Subtask 1/1", "subtask2/deep/1", "sub3_1", "other", "z/samples/1", "subtask0/1"];
    expect(placements(await readPack(store(pairs(...stems.map((stem) => `wrap/${stem}`)))))).toEqual([
      "subtask0/1 sample",
      "z/samples/1 sample",
      "other ?",
      "sub3_1 [3]",
      "Subtask 1/1 [1]",
      "subtask2/deep/1 [2]",
    ]);
  });
});

describe("nothing is dropped in silence", () => {
  test.each([
    [named("2.ans"), "no input or answer pairs with them: 2.ans"],
    [named("2.txt"), "no input or answer pairs with them: 2.txt"],
    [named("1.out"), "using 1.ans, not 1.out"],
    [named("more.tar.gz"), "not opened: more.tar.gz"],
    [named("evil\x1b[2J\n.ans"), "evil?[2J?.ans"],
    [{ "manifest.json": "{" }, "manifest.json is damaged"],
  ])("%j", async (files, warning) => {
    const pack = await readPack(folderWith({ ...pairs("1"), ...files }));
    expect(contents(pack)).toEqual([["1.in", "1.ans"]]);
    expect(pack.warnings).toEqual([expect.stringContaining(warning)]);
  });

  test("a fourth subtask makes the scheme foreign", async () => {
    const pack = await readPack(folderWith(pairs("subtask1/1", "subtask4/1")));
    expect(placements(pack)).toEqual(["subtask1/1 ?", "subtask4/1 ?"]);
    expect(pack.warnings).toEqual([expect.stringContaining("not Storm's 3")]);
  });

  test("an input with no answer is a test, and clashing names are told apart", async () => {
    const pack = await readPack(folderWith(named("1.in", "1.inp", "02")));
    expect(pack.tests.map(({ name, answer }) => [name, answer])).toEqual([
      ["1", undefined],
      ["1~2", undefined],
      ["02", undefined],
    ]);
  });

  test.each([
    [() => join(scratchFolder(), "absent"), "no such folder or zip"],
    [() => folderWith(named("notes.md")), "no tests were found among notes.md"],
    [() => join(folderWith(pairs("1")), "1.in"), "not a zip"],
    [() => folderWith(named("a/problem.conf", "b/problem.conf")), "several packs (a/, b/)"],
  ])("an unreadable pack gets one line (%#)", async (make, message) => {
    const path = make();
    const error = await readPack(path).catch((thrown) => thrown);
    expect(error.message).toContain(message);
    expect(error.message).toContain(path);
    expect(error.message).not.toContain("\n");
  });
});

describe("the manifest", () => {
  async function written(edit = (manifest) => manifest) {
    const out = scratchFolder();
    await writePack(smallPack(), out, { format: "plain", force: false });
    const manifest = JSON.parse(readFileSync(join(out, "manifest.json"), "utf8"));
    return folderWith({ "manifest.json": `\ufeff${JSON.stringify(edit(manifest))}` }, out);
  }

  test("shows what was changed, removed and added, and the files win", async () => {
    const out = folderWith({ "subtask1/01-pair.ans": "0\n", ...pairs("subtask2/mine") }, await written());
    for (const end of ["in", "ans"]) rmSync(join(out, `subtask3/06-pair.${end}`));
    const pack = await readPack(out);
    expect(text(pack.tests[1].answer)).toBe("0\n");
    expect(placements(pack)).toContain("subtask2/mine [2]");
    expect(pack.warnings).toEqual([
      expect.stringMatching(/^changed .*: subtask1\/01-pair.ans$/),
      expect.stringMatching(/^missing.*: subtask3\/06-pair.in, subtask3\/06-pair.ans$/),
      expect.stringMatching(/not listed .*: subtask2\/mine.in$/),
    ]);
  });

  test("a newer version is refused, and new keys are not", async () => {
    const newer = await written(({ problem }) => ({ problem, formatVersion: 2 }));
    await expect(readPack(newer)).rejects.toThrow(/formatVersion 2.*upgrade/);
    expect((await readPack(await written((manifest) => ({ ...manifest, more: 1 })))).warnings).toEqual([]);
  });
});

describe("bounds", () => {
  const CENTRAL_HEADER = "PK\x01\x02";
  /** A zip whose last entry has another value at this offset of its central header. */
  function patched(files, offset, value) {
    const zip = zipBytes(files);
    zip.writeUInt32LE(value, zip.lastIndexOf(CENTRAL_HEADER) + offset);
    return join(folderWith({ "pack.zip": zip }), "pack.zip");
  }

  test.each(["../1.in", "/tmp/1.in", "a/../../1.in", "..\\1.in", "C:\\1.in"])(
    "%s is refused",
    async (path) => {
      await expect(readPack(zipWith({ ...pairs("2"), [path]: "" }))).rejects.toThrow("unsafe path");
    },
  );

  test.each([
    ["declares too much", 24, BOUNDS.bytes + 1, "more than 1 GiB"],
    ["unpacks to more than it declares", 24, 10, "damaged"],
    ["has a wrong checksum", 16, 0, "fails its checksum"],
    ["is encrypted", 8, 0x80001, "needs a password"],
    ["uses LZMA", 8, 14 << 16, "not compressed with deflate"],
  ])("a zip that %s is refused", async (_what, offset, value, message) => {
    await expect(readPack(patched({ "1.in": "0".repeat(1e6) }, offset, value))).rejects.toThrow(message);
  });

  test("a zip with too many entries, or one path twice, is refused", async () => {
    const many = Array.from({ length: BOUNDS.entries + 1 }, (_, at) => [`${at}.in`, ["", { level: 0 }]]);
    await expect(readPack(zipWith(Object.fromEntries(many)))).rejects.toThrow("more than 20000 entries");
    await expect(readPack(zipWith(named("a/1.in", "a\\1.in")))).rejects.toThrow("a/1.in twice");
  });

  test("links in a zip lead only to its own files", async () => {
    const links = {
      "2.in": zipLink("1.in"),
      "3.in": zipLink("/1.in"),
      "4.in": zipLink("4.in"),
      up: zipLink("."),
    };
    const pack = await readPack(zipWith({ ...pairs("1"), ...links }));
    expect(contents(pack)).toEqual([
      ["1.in", "1.ans"],
      ["1.in", undefined],
    ]);
    expect(pack.warnings).toHaveLength(3);
  });

  test("a folder's loops and broken links are harmless, and its size is bounded", async () => {
    const root = folderWith(pairs("a/1"));
    symlinkSync("..", join(root, "a/up"));
    symlinkSync("self.in", join(root, "self.in"));
    const pack = await readPack(root);
    expect(contents(pack)).toEqual([["a/1.in", "a/1.ans"]]);
    expect(pack.warnings).toEqual([expect.stringContaining("a/up"), expect.stringContaining("self.in")]);
    truncateSync(join(root, "a/1.in"), BOUNDS.bytes + 1);
    await expect(readPack(root)).rejects.toThrow("more than 1 GiB");
  });
});
