/** Runs one of the user's own tools, unconfined. Loading execa would take longer than such a tool does. */
import { spawn } from "node:child_process";

export interface ToolResult {
  /** Such as "exit code 1". Undefined when it succeeded. */
  readonly failure: string | undefined;
  /** Both without their last newline. */
  readonly stdout: string;
  readonly stderr: string;
}

export interface ToolOptions {
  readonly timeoutMs: number;
  readonly signal: AbortSignal | undefined;
  /** Added to the user's environment. */
  readonly variables?: Readonly<Record<string, string>>;
}

/** Rejects only when `signal` aborts. */
export async function runTool(
  tool: string,
  args: readonly string[],
  options: ToolOptions,
): Promise<ToolResult> {
  const { timeoutMs, signal, variables } = options;
  signal?.throwIfAborted();
  // In a session of its own, Ctrl-C cannot pass for its failure, and all that it started can be ended with it.
  const child = spawn(tool, args, {
    stdio: ["ignore", "pipe", "pipe"],
    env: { ...process.env, ...variables },
    detached: true,
  });
  const stop = (): void => {
    const { pid, exitCode, signalCode } = child;
    if (pid !== undefined && exitCode === null && signalCode === null) process.kill(-pid, "SIGKILL");
    for (const stream of [child.stdout, child.stderr]) stream.destroy();
  };
  const timer = setTimeout(stop, timeoutMs);
  signal?.addEventListener("abort", stop);
  const [stdout, stderr] = [child.stdout, child.stderr].map((stream) => {
    const chunks: Buffer[] = [];
    stream.on("data", (chunk: Buffer) => chunks.push(chunk));
    return () => Buffer.concat(chunks).toString().replace(/\n$/, "");
  });
  const failure = await new Promise<string | undefined>((resolve) => {
    child.on("error", ({ message }) => resolve(message));
    child.on("close", (code, killer) => resolve(code === 0 ? undefined : (killer ?? `exit code ${code}`)));
  });
  clearTimeout(timer);
  signal?.removeEventListener("abort", stop);
  signal?.throwIfAborted();
  return { failure, stdout: stdout(), stderr: stderr() };
}
