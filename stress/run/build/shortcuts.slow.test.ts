import { existsSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { requireTools, scratchFolder } from "../../toolchain.testkit.ts";
import { built, NOTHING, ROOMY, runnerFor, setEnv, text, write } from "../runner.testkit.ts";

const source = (edit) => `#include <bits/stdc++.h>
thread_local int own = ${edit};
int main() {
  std::thread([] { try { throw own; } catch (int thrown) { std::cout << thrown; } }).join();
  std::cout << ' ' << time(0) << ' ' << std::random_device()() << ' ' << rand();
}`;

test.for(["g++", "clang++"])("the real header of %s serves in the sandbox", async (compiler, context) => {
  requireTools(context, compiler);
  const runner = await runnerFor(context, "sandbox");
  const headers = join(scratchFolder(), "headers");
  setEnv("STORM_CACHE_DIR", join(headers, ".."));
  const outputOf = async (edit) => {
    const program = await built(runner, write({ "a.cpp": source(edit) }), {
      compiler,
      fast: true,
      seeded: true,
    });
    return text((await program.run(NOTHING, ROOMY, { seed: 1 })).stdout);
  };
  const first = await outputOf(1);
  const isReady = () => existsSync(join(headers, readdirSync(headers)[0], "ready"));
  await expect.poll(isReady, { timeout: 150_000 }).toBe(true);
  expect(await outputOf(2)).toBe(first.replace(/^1 /, "2 "));
  // A header that the compiler refused would be gone by now.
  expect(isReady()).toBe(true);
});
