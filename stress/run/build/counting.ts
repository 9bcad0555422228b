/** Makes a C or C++ program count its own work. counter.c says how to ask for the count. */
import { readFileSync } from "node:fs";
import { shippedPath } from "../../files/shipped.ts";
import type { Compiler } from "./compiler.ts";
import { compileSupport, withFlags, withUnit } from "./seeding.ts";
import type { Sources } from "./sources.ts";

/** The counter is compiled apart, or it would count its own blocks without end. */
export async function withCounter(sources: Sources, { context, toolchain }: Compiler): Promise<Sources> {
  const source = readFileSync(shippedPath("stress", "run", "build", "counter.c"));
  const object = await compileSupport(context, toolchain, ["-O2", "-c"], source);
  return withFlags(withUnit(sources, "storm-counter.o", object), ["-fsanitize-coverage=trace-pc"]);
}
