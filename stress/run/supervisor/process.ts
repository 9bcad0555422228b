/** The life of one supervisor process, inside the sandbox or not. */
import { mkdtempSync } from "node:fs";
import { join } from "node:path";
import type { Duplex, Readable, Writable } from "node:stream";
import { execa } from "execa";
import { type Box, environmentOf } from "../execution.ts";
import {
  GO_AHEAD_FD,
  INFO_FD,
  mapUsers,
  type Sandbox,
  SCRATCH_INSIDE,
  sandboxArguments,
  userInside,
} from "./sandbox.ts";

export interface Supervision {
  readonly binary: string;
  readonly sandbox: Sandbox | undefined;
  /** The runner's folder, which goes when the runner closes. */
  readonly scratch: string;
}

export interface SupervisorProcess {
  readonly requests: Writable;
  readonly replies: Readable;
  /** Resolves, when the process has gone, to the reason. */
  readonly ended: Promise<string>;
  stop(): Promise<void>;
}

const LIFELINE_FD = 3;

/** A supervisor that has not obeyed by then is stuck, or was stopped by a program outside the sandbox. */
const STOP_GRACE_MS = 3000;

export function startSupervisor(supervision: Supervision, box: Box): SupervisorProcess {
  const { binary, sandbox } = supervision;
  const scratch = sandbox ? SCRATCH_INSIDE : mkdtempSync(join(supervision.scratch, "run-"));
  const own = [scratch, box.workingFolder ?? scratch, `${box.maxTasks}`];
  const words = sandbox ? [...sandboxArguments(sandbox, box, binary), ...own, `${userInside(sandbox)}`] : own;
  const lastFd = sandbox === undefined ? LIFELINE_FD : sandbox.leavesRoot ? GO_AHEAD_FD : INFO_FD;
  const child = execa(sandbox?.bwrap ?? binary, words, {
    stdio: ["pipe", "pipe", "pipe", ...Array.from({ length: lastFd - 2 }, () => "pipe" as const)],
    env: environmentOf(box, scratch),
    extendEnv: false,
    cwd: "/",
    // In a session of its own, the terminal's Ctrl-C cannot reach a program and pass for its crash.
    detached: true,
    buffer: false,
    reject: false,
  });
  const pipes = child.stdio as unknown as readonly (Duplex | undefined)[];
  let complaint = "";
  child.stderr.on("data", (chunk: Buffer) => {
    complaint ||= chunk.toString().trim().split("\n")[0] ?? "";
  });

  if (sandbox?.leavesRoot) {
    whenNamed(pipes[INFO_FD], (pid) => {
      try {
        mapUsers(pid);
      } catch (error) {
        complaint ||= `cannot map users: ${(error as Error).message}`;
      }
      // Also after a failure: bubblewrap then gives up by itself.
      pipes[GO_AHEAD_FD]?.end("\n");
    });
  }

  const ended = child.then(
    ({ signal, exitCode, code }) => complaint || (signal ?? code ?? `exit code ${exitCode}`),
  );
  return {
    requests: child.stdin,
    replies: child.stdout,
    ended,
    async stop() {
      pipes[LIFELINE_FD]?.end();
      child.stdin.destroy();
      const timer = setTimeout(() => child.kill("SIGKILL"), STOP_GRACE_MS);
      await ended;
      clearTimeout(timer);
    },
  };
}

function whenNamed(info: Readable | undefined, use: (pid: number) => void): void {
  let text = "";
  info?.on("data", function read(chunk: Buffer) {
    text += chunk.toString();
    const pid = /"child-pid": (\d+)\D/.exec(text)?.[1];
    if (pid === undefined) return;
    info.off("data", read);
    use(Number(pid));
  });
}
