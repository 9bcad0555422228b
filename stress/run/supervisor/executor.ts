/** Executes requests on a resident supervisor, or an interaction on two. */
import type { Box, Executor, Facts, Request } from "../execution.ts";
import { type Supervision, type SupervisorProcess, startPair, startSupervisor } from "./process.ts";
import { decodeReply, encodeCancellation, encodeRequest, type Reply, replySplitter } from "./protocol.ts";

interface Pending {
  readonly number: number;
  readonly request: Request;
  readonly resolve: (reply: Reply | undefined) => void;
  readonly reject: (reason: unknown) => void;
}

interface Client extends Executor {
  execute(request: Request, patienceMs: number): Promise<Reply | undefined>;
}

export function supervisedExecutor(supervision: Supervision, box: Box): Executor {
  if (box.interactor === undefined) return clientOf(startSupervisor(supervision, box));
  const [solution, interactor] = startPair(supervision, box, box.interactor).map(clientOf);
  return {
    pipelines: false,
    async execute(request): Promise<Facts | undefined> {
      if (request.interactor === undefined) throw new Error("an interaction needs an interactor");
      const [own, other] = await Promise.all([
        solution.execute(request, 0),
        interactor.execute(request.interactor, 0),
      ]);
      if (own === undefined || other === undefined) return undefined;
      const first = other.sawEndOfInput ? "solution" : "interactor";
      const stoppedFor = other.wasFlooded ? "output" : own.stoppedFor;
      return { ...own, stoppedFor, interaction: { interactor: other, first, dialogue: other.dialogue } };
    },
    withdraw(request) {
      solution.withdraw(request);
      if (request.interactor) interactor.withdraw(request.interactor);
    },
    stop: async () => void (await Promise.all([solution.stop(), interactor.stop()])),
  };
}

function clientOf({ requests, replies, control, ended, stop }: SupervisorProcess): Client {
  const pending: Pending[] = [];
  let sent = 0;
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
  void ended.then((error) => {
    death = error;
    for (const asker of pending.splice(0)) asker.reject(death);
  });

  return {
    pipelines: true,
    stop,
    execute: (request, patienceMs) =>
      new Promise((resolve, reject) => {
        if (death) throw death;
        const pieces = encodeRequest(request, patienceMs);
        pending.push({ number: ++sent, request, resolve, reject });
        // All that is asked for before the next tick leaves in one write.
        if (requests.writableCorked === 0) {
          requests.cork();
          process.nextTick(() => requests.uncork());
        }
        for (const piece of pieces) if (piece.length > 0) requests.write(piece);
      }),
    withdraw(request) {
      const asker = pending.find((other) => other.request === request);
      if (asker) control.write(encodeCancellation(asker.number));
    },
  };
}
