import {
  existsSync,
  lstatSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  readlinkSync,
  symlinkSync,
} from "node:fs";
import { join } from "node:path";
import { unzipSync } from "fflate";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { shippedPath } from "../files/shipped.ts";
import { readPack } from "../problems/storm/stored-pack.ts";
import { scratchFolder } from "../toolchain.testkit.ts";
import { PACK_FORMATS } from "./formats/names.ts";
import { bytes, filesIn, folderWith, smallPack, text, zipBytes } from "./packs.testkit.ts";
import { checkDestination, writePack } from "./write.ts";

const PLAIN = { format: "plain", force: false };
const FORCE = { format: "plain", force: true };

describe.each(["plain", "uoj", "kattis", "hydro", "dmoj"])("%s", (format) => {
  test.each(["storm", "storm.zip"])("%s reads back as it was written", async (name) => {
    const pack = smallPack();
    const out = join(scratchFolder(), "new", "parents", name);
    expect(await writePack(pack, out, { format, force: false })).toMatchObject({ warnings: [] });
    const stored = await readPack(out);
    expect(stored).toMatchObject({ format, warnings: [] });
    expect(stored.tests.map((t) => [t.name, t.sample, t.subtasks, text(t.input), text(t.answer)])).toEqual(
      pack.tests.map(({ name, subtasks: [group], input, answer }) =>
        group === undefined
          ? [`sample/${name}`, true, [], text(input), text(answer)]
          : [`subtask${group}/${name}`, false, [group], text(input), text(answer)],
      ),
    );
    expect(readdirSync(join(out, ".."))).toEqual([name]);
  });
});

describe.each(PACK_FORMATS)("%s", (format) => {
  test("the zip holds the folder's files, and force replaces either", async () => {
    const root = scratchFolder();
    for (const name of ["storm", "storm.zip"]) {
      await writePack(smallPack([3, 3, 3], 1), join(root, name), { format, force: false });
      await writePack(smallPack(), join(root, name), { format, force: true });
    }
    const wrapper = ["kattis", "hydro", "cms"].includes(format) ? "storm/" : "";
    const zipped = Object.entries(unzipSync(readFileSync(join(root, "storm.zip"))));
    const unpacked = Object.entries(filesIn(join(root, "storm")));
    expect(new Map(zipped.map(([path, data]) => [path, text(data)]))).toEqual(
      new Map(unpacked.map(([path, data]) => [wrapper + path, data])),
    );
    expect(unpacked.filter(([, content]) => /^1\n2 1 1\n\d+ 1\n/.test(content))).toEqual([]);
  });
});

test("a zip has the same bytes in any time zone, at any time and under any name", async () => {
  onTestFinished(() => void vi.unstubAllEnvs().useRealTimers());
  const root = scratchFolder();
  const zips = [];
  for (const [at, zone] of ["UTC", "Pacific/Kiritimati", "America/St_Johns"].entries()) {
    vi.stubEnv("TZ", zone).setSystemTime(at * 1e12);
    await writePack(smallPack(), join(root, `${at}.zip`), { format: "kattis", force: false });
    zips.push(readFileSync(join(root, `${at}.zip`), "hex"));
  }
  expect(new Set(zips).size).toBe(1);
});

test("Kattis' repeats are relative links in a folder, whose name the judge restricts", async () => {
  const out = join(scratchFolder(), "My-Pack");
  const { warnings } = await writePack(smallPack(), out, { format: "kattis", force: false });
  expect(readlinkSync(join(out, "data/secret/group3/01-pair.in"))).toBe("../group1/01-pair.in");
  expect(warnings).toEqual([expect.stringContaining('rename "My-Pack"')]);
});

test("progress counts up to the total", async () => {
  const calls = [];
  const out = join(scratchFolder(), "pack");
  await writePack(smallPack(), out, { ...PLAIN, onProgress: (...call) => calls.push(call) });
  const total = Object.keys(filesIn(out)).length;
  expect(calls).toEqual(Array.from({ length: total }, (_, at) => [at + 1, total]));
});

describe.each(["pack", "pack.zip"])("%s appears whole or not at all", (name) => {
  function abortingAt(stop) {
    const controller = new AbortController();
    const onProgress = (done, total) => done === Math.min(stop, total) && controller.abort(new Error("stop"));
    return { ...FORCE, signal: controller.signal, onProgress };
  }

  test.each([3, Number.POSITIVE_INFINITY])("an abort at file %d leaves nothing", async (stop) => {
    const root = scratchFolder();
    await expect(writePack(smallPack(), join(root, "a/b", name), abortingAt(stop))).rejects.toThrow(/^stop$/);
    expect(readdirSync(root)).toEqual([]);
  });

  test("an abort keeps the old pack", async () => {
    const root = scratchFolder();
    await writePack(smallPack(), join(root, name), PLAIN);
    const before = filesIn(root);
    await expect(writePack(smallPack([1, 1, 1]), join(root, name), abortingAt(3))).rejects.toThrow("stop");
    expect(filesIn(root)).toEqual(before);
  });

  test("a file that appears meanwhile is kept", async () => {
    const root = scratchFolder();
    const onProgress = () => folderWith({ [name]: "mine" }, root);
    await expect(writePack(smallPack(), join(root, name), { ...FORCE, onProgress })).rejects.toThrow(
      "exists",
    );
    expect(filesIn(root)).toEqual({ [name]: "mine" });
  });
});

describe("the destination", () => {
  async function expectRefusal(root, name, options, message) {
    const before = filesIn(root);
    await expect(checkDestination(join(root, name), options)).rejects.toThrow(message);
    await expect(writePack(smallPack([1, 1, 1]), join(root, name), options)).rejects.toThrow(message);
    expect(filesIn(root)).toEqual(before);
  }

  test.each(["pack", "pack.zip"])("%s is not replaced unasked", async (name) => {
    const root = scratchFolder();
    await writePack(smallPack(), join(root, name), PLAIN);
    await expectRefusal(root, name, PLAIN, "add --force");
  });

  test.each([
    ["pack", { "pack/notes.txt": "mine" }, "not a pack written by storm"],
    ["pack", { "pack/manifest.json": '{"formatVersion": 1}' }, "not a pack written by storm"],
    ["pack", { pack: "mine" }, "is not a folder"],
    ["file/pack", { file: "mine" }, "file is not a folder"],
    ["pack.zip", { "pack.zip": "mine" }, "not a pack written by storm"],
    ["pack.zip", { "pack.zip": zipBytes({ "1.in": "mine" }) }, "not a pack written by storm"],
    ["pack.zip", { "pack.zip/notes.txt": "mine" }, "is a folder"],
  ])("force leaves the user's %s (%#)", (name, files, message) =>
    expectRefusal(folderWith(files), name, FORCE, message),
  );

  test.each([
    ["subtask1/mine.in", "did not write (subtask1/mine.in)"],
    [".git/HEAD", "did not write (.git/HEAD)"],
    ["statement.md", "edited (statement.md)"],
  ])("force leaves a pack with the user's %s", async (path, message) => {
    const root = scratchFolder();
    await writePack(smallPack(), join(root, "pack"), PLAIN);
    await expectRefusal(folderWith({ [`pack/${path}`]: "mine" }, root), "pack", FORCE, message);
  });

  test.each([(config) => config.replace("2000", "3000"), (config) => `${config}mine: 1\n`])(
    "force leaves an edited file that ends with the manifest (%#)",
    async (edit) => {
      const root = scratchFolder();
      await writePack(smallPack(), join(root, "pack"), { format: "luogu", force: false });
      const edited = { "pack/config.yml": edit(filesIn(root)["pack/config.yml"]) };
      await expectRefusal(folderWith(edited, root), "pack", FORCE, "edited (config.yml)");
    },
  );

  test.each(["plain", "uoj", "kattis", "hydro", "dmoj"])(
    "force replaces a %s pack of release 1.0.0",
    async (format) => {
      const released = readFileSync(
        shippedPath("scripts", "release", "fixtures", "1.0.0", "packs", `${format}.zip`),
      );
      const out = join(folderWith({ "pack.zip": released }), "pack.zip");
      await writePack(smallPack(), out, FORCE);
      expect((await readPack(out)).tests).toHaveLength(7);
    },
  );

  test("force leaves a zip that the user added to", async () => {
    const root = scratchFolder();
    await writePack(smallPack(), join(root, "pack.zip"), PLAIN);
    const files = { ...unzipSync(readFileSync(join(root, "pack.zip"))), "notes.txt": bytes("mine") };
    await expectRefusal(folderWith({ "pack.zip": zipBytes(files) }, root), "pack.zip", FORCE, "notes.txt");
  });

  test("an empty folder is filled, through a link too", async () => {
    const root = scratchFolder();
    mkdirSync(join(root, "real"));
    symlinkSync("real", join(root, "link"));
    await writePack(smallPack(), join(root, "link"), PLAIN);
    expect(lstatSync(join(root, "link")).isSymbolicLink()).toBe(true);
    expect(existsSync(join(root, "real/manifest.json"))).toBe(true);
  });

  test("the current folder is filled in place, and never swapped", async () => {
    const start = process.cwd();
    process.chdir(scratchFolder());
    try {
      await writePack(smallPack(), ".", PLAIN);
      expect((await readPack(".")).tests).toHaveLength(7);
      await expect(checkDestination(".", FORCE)).rejects.toThrow("the current folder");
    } finally {
      process.chdir(start);
    }
  });
});
