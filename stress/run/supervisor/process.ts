/** The life of one supervisor process, inside the sandbox or not. */
import { spawn } from "node:child_process";
import { mkdtempSync } from "node:fs";
import { join } from "node:path";
import type { Duplex, Readable, Writable } from "node:stream";
import { type Box, environmentOf, explainFullDisk } from "../execution.ts";
import { GO_AHEAD_FD, INFO_FD, mapUsers, type Sandbox, SCRATCH_INSIDE, sandboxArguments } from "./sandbox.ts";

export interface Supervision {
  readonly binary: string;
  readonly sandbox: Sandbox | undefined;
  /** The runner's folder, which goes when the runner closes. */
  readonly scratch: string;
}

export interface SupervisorProcess {
  readonly requests: Writable;
  readonly replies: Readable;
  readonly control: Writable;
  /** Resolves, when the process has gone, to the reason. */
  readonly ended: Promise<Error>;
  stop(): Promise<void>;
}

/** As in `supervisor.h`. */
const CONTROL_FD = 3;
const PEER_FD = 4;
const ROLES = { alone: 0, solution: 1, interactor: 2 };

/** A supervisor that has not obeyed by then is stuck, or was stopped by a program outside the sandbox. */
const STOP_GRACE_MS = 3000;

export function startSupervisor(supervision: Supervision, box: Box): SupervisorProcess {
  return launch(supervision, box, "alone", "ignore");
}

/** The supervisors of an interaction's two sides, joined by a socket that Node makes and then lets go of. */
export function startPair(supervision: Supervision, solution: Box, interactor: Box): SupervisorProcess[] {
  const first = launch(supervision, solution, "solution", "pipe");
  try {
    return [first, launch(supervision, interactor, "interactor", first.peer)];
  } catch (error) {
    void first.stop();
    throw error;
  } finally {
    first.peer.destroy();
  }
}

function launch(
  supervision: Supervision,
  box: Box,
  role: keyof typeof ROLES,
  peer: "ignore" | "pipe" | Duplex,
): SupervisorProcess & { readonly peer: Duplex } {
  const { binary, sandbox } = supervision;
  const scratch = sandbox ? SCRATCH_INSIDE : makeRunFolder(supervision.scratch);
  const own = [scratch, box.workingFolder ?? scratch, `${box.maxTasks}`, `${ROLES[role]}`];
  const forBubblewrap = sandbox?.leavesRoot ? (["pipe", "pipe"] as const) : [];
  const child = spawn(sandbox?.bwrap ?? binary, sandbox ? sandboxArguments(sandbox, box, binary, own) : own, {
    stdio: ["pipe", "pipe", "pipe", "pipe", peer, ...forBubblewrap],
    env: environmentOf(box, scratch, sandbox !== undefined),
    cwd: "/",
    // In a session of its own, the terminal's Ctrl-C cannot reach a program and pass for its crash.
    detached: true,
  });
  let complaint = "";
  child.on("error", (error: NodeJS.ErrnoException) => {
    complaint ||= error.code ?? error.message;
  });
  if (child.stdio === undefined) throw new Error("cannot start a supervisor: too many files are open");
  const pipes = child.stdio as unknown as readonly Duplex[];
  const [requests, replies, complaints] = pipes;
  // A broken pipe means that the process has gone, which `ended` reports.
  for (const pipe of pipes) pipe?.on("error", () => undefined);
  complaints.on("data", (chunk: Buffer) => {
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
      pipes[GO_AHEAD_FD].end("\n");
    });
  }

  const ended = new Promise<Error>((resolve) =>
    child.on("close", (exitCode, signal) => {
      const error = new Error(`the supervisor stopped (${complaint || (signal ?? `exit code ${exitCode}`)})`);
      resolve(sandbox ? error : explainFullDisk(error, supervision.scratch));
    }),
  );
  return {
    requests,
    replies,
    control: pipes[CONTROL_FD],
    peer: pipes[PEER_FD],
    ended,
    async stop() {
      pipes[CONTROL_FD].end();
      requests.destroy();
      const timer = setTimeout(() => child.kill("SIGKILL"), STOP_GRACE_MS);
      await ended;
      clearTimeout(timer);
    },
  };
}

function makeRunFolder(scratch: string): string {
  try {
    return mkdtempSync(join(scratch, "run-"));
  } catch (error) {
    throw explainFullDisk(error, scratch);
  }
}

function whenNamed(info: Readable, use: (pid: number) => void): void {
  let text = "";
  info.on("data", function read(chunk: Buffer) {
    text += chunk.toString();
    const pid = /"child-pid": (\d+)\D/.exec(text)?.[1];
    if (pid === undefined) return;
    info.off("data", read);
    use(Number(pid));
  });
}
