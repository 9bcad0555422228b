import { join } from "node:path";
import { expect, test } from "vitest";
import { scratchFolder } from "../../toolchain.testkit.ts";
import { unpackedStore } from "../cache.ts";
import { setEnv } from "../runner.testkit.ts";
import { accessFor, isInRoot } from "./access.ts";

test("our copy of a package's program reaches its own folder and the package, and no other copy", () => {
  setEnv("STORM_CACHE_DIR", scratchFolder());
  const [root, store] = [scratchFolder(), unpackedStore()];
  const files = [join(root, "a.h"), join(store, "one", "a.h"), join(store, "two", "a.h")];
  const reached = (program) => files.map((file) => isInRoot(accessFor(program, root, true), file));
  expect(reached(join(store, "one", "v", "v.c"))).toEqual([true, true, false]);
  expect(reached(join(root, "v.c"))).toEqual([true, false, false]);
});
