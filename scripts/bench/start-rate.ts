/** The ceiling for any stress loop: how fast the supervisors start a program when Node does next to nothing. */
import { buildArtifact } from "../../stress/run/build/build.ts";
import type { Request } from "../../stress/run/execution.ts";
import { statusOf } from "../../stress/run/limits.ts";
import { install } from "../../stress/run/program.ts";
import { openSession, type SandboxMode } from "../../stress/run/session.ts";
import { type SupervisorProcess, startSupervisor } from "../../stress/run/supervisor/process.ts";
import { decodeReply, encodeRequest, replySplitter } from "../../stress/run/supervisor/protocol.ts";

export interface StartRateOptions {
  readonly jobs: number;
  readonly runs: number;
  readonly sandbox: SandboxMode;
  /** What every run reads. The program must end cleanly on it. Default: nothing. */
  readonly input?: Uint8Array;
}

const LIMITS = { timeMs: 2000, memoryMb: 512 };

/** Runs a second, over all jobs. Building and starting the supervisors are not timed. */
export async function measureStartRate(path: string, options: StartRateOptions): Promise<number> {
  const { jobs, runs, sandbox, input = new Uint8Array() } = options;
  const session = await openSession({ jobs, sandbox });
  const supervisors: SupervisorProcess[] = [];
  try {
    if (session.supervision === undefined) throw new Error("there is no supervisor to measure");
    const artifact = await buildArtifact(session, path, {});
    if ("messages" in artifact) throw new Error(`${path} does not compile:\n${artifact.messages}`);
    const installed = await install(session, artifact, path, false);
    const { box, request } = installed.prepare(input, LIMITS, {});
    const one = Buffer.concat(encodeRequest(request, 0));
    const share = Math.ceil(runs / jobs);
    const all = Buffer.alloc(one.length * share, one);

    for (let job = 0; job < jobs; job++) supervisors.push(startSupervisor(session.supervision, box));
    await Promise.all(supervisors.map((supervisor) => feed(supervisor, one, 1, request)));
    const started = performance.now();
    await Promise.all(supervisors.map((supervisor) => feed(supervisor, all, share, request)));
    return (share * jobs * 1000) / (performance.now() - started);
  } finally {
    await Promise.all(supervisors.map((supervisor) => supervisor.stop()));
    await session.close();
  }
}

/** Sends all the requests in one write. The last reply is checked, lest the rate be that of a crash. */
async function feed(
  supervisor: SupervisorProcess,
  requests: Buffer,
  count: number,
  request: Request,
): Promise<void> {
  const last = await new Promise<Buffer>((resolve, reject) => {
    let left = count;
    const read = replySplitter((reply) => {
      if (--left > 0) return;
      supervisor.replies.off("data", read);
      resolve(reply);
    });
    supervisor.replies.on("data", read);
    void supervisor.ended.then(reject);
    supervisor.requests.write(requests);
  });
  const facts = decodeReply(last, request);
  const detail = facts && statusOf(facts, request.bounds).detail;
  if (detail) throw new Error(`the program does not end cleanly on this input: ${detail}`);
}
