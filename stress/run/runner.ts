/** Builds and runs other people's programs under limits. This is all that the rest of the harness sees of it. */
import { buildArtifact } from "./build/build.ts";
import type { BuildOptions, CompileError } from "./build/context.ts";
import { install, type Program } from "./program.ts";
import { openSession, type RunnerOptions } from "./session.ts";

export type { BuildOptions } from "./build/context.ts";
export { MissingToolError } from "./build/toolchain.ts";
export type { Message, Side } from "./dialogue.ts";
export type { Limits, RunVerdict } from "./limits.ts";
export type { Interaction, InteractOptions, Program, Run, RunSettings } from "./program.ts";
export type { RunnerOptions, SandboxMode } from "./session.ts";

/** `ok: false` is CE. */
export type Build =
  { readonly ok: true; readonly program: Program } | ({ readonly ok: false } & CompileError);

export interface Runner {
  /** False on the fallback, which measures neither CPU time nor memory. */
  readonly supervised: boolean;
  readonly sandboxed: boolean;
  /** Throws one line, with cause and cure, when the path or the toolchain is at fault. */
  build(path: string, options?: BuildOptions): Promise<Build>;
  /** Ends every process and removes the scratch folder. May be called again. */
  close(): Promise<void>;
}

export async function openRunner(options: RunnerOptions): Promise<Runner> {
  const session = await openSession(options);
  return {
    supervised: session.supervision !== undefined,
    sandboxed: session.sandboxed,
    close: session.close,
    build: (path, buildOptions = {}) =>
      session.track(async (): Promise<Build> => {
        const artifact = await buildArtifact(session, path, buildOptions);
        if ("messages" in artifact) return { ok: false, ...artifact };
        return { ok: true, program: await install(session, artifact, path, buildOptions.fast ?? false) };
      }),
  };
}
