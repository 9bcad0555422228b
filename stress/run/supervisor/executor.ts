/** Executes requests on a resident supervisor. */
import type { Box, Executor, Facts, Request } from "../execution.ts";
import { type Supervision, startSupervisor } from "./process.ts";
import { decodeReply, encodeHead, replySplitter } from "./protocol.ts";

interface Pending {
  readonly request: Request;
  readonly resolve: (facts: Facts | undefined) => void;
  readonly reject: (reason: unknown) => void;
}

export function supervisedExecutor(supervision: Supervision, box: Box): Executor {
  const { requests, replies, ended, stop } = startSupervisor(supervision, box);
  const pending: Pending[] = [];
  let death: Error | undefined;

  replies.on(
    "data",
    replySplitter((reply) => {
      const asker = pending.shift();
      try {
        asker?.resolve(decodeReply(reply, asker.request));
      } catch (error) {
        asker?.reject(error);
      }
    }),
  );
  void ended.then((reason) => {
    death = new Error(`the supervisor stopped (${reason})`);
    for (const asker of pending.splice(0)) asker.reject(death);
  });

  return {
    pipelines: true,
    stop,
    execute: (request, patienceMs) =>
      new Promise((resolve, reject) => {
        if (death) throw death;
        const head = encodeHead(request, patienceMs);
        pending.push({ request, resolve, reject });
        // All that is asked for before the next tick leaves in one write.
        if (requests.writableCorked === 0) {
          requests.cork();
          process.nextTick(() => requests.uncork());
        }
        requests.write(head);
        if (request.input.length > 0) requests.write(request.input);
      }),
  };
}
