import { appendFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { folderWith, named } from "../../packs/packs.testkit.ts";
import { keepTimeLimit, keptTimeLimit } from "./derived-limit.ts";

test.each(["1.in", "a.c"])("a derived limit is kept until %s changes", async (changed) => {
  const folder = folderWith(named("1.in", "a.c"));
  const own = { tests: [{ input: join(folder, "1.in") }], submissions: [{ path: join(folder, "a.c") }] };
  await keepTimeLimit(own, 3000);
  expect(keptTimeLimit(own)).toBe(3000);
  appendFileSync(join(folder, changed), "\n");
  expect(keptTimeLimit(own)).toBeUndefined();
});
