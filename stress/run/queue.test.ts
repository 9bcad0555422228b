import { setImmediate } from "node:timers/promises";
import { expect, test } from "vitest";
import { boundsOf } from "./limits.ts";
import { Queue } from "./queue.ts";

const QUICK = { exitCode: 0, cpuMs: 1, memoryKb: 1, wallMs: 1 };
const SLOW = { ...QUICK, cpuMs: 500, wallMs: 500 };
const TIMED_OUT = { ...QUICK, stoppedFor: "cpu", cpuMs: 1010, wallMs: 1010 };

/** A queue whose executors answer only when told to. */
function bench(lanes) {
  const sent = [];
  const results = {};
  const executors = { started: 0, stopped: 0 };
  const queue = new Queue(lanes, () => {
    executors.started++;
    return {
      pipelines: true,
      execute: ({ command }, patienceMs) =>
        new Promise((resolve) => sent.push({ name: command[0], patienceMs, resolve })),
      stop: async () => void executors.stopped++,
    };
  });
  const usual = {};
  return {
    executors,
    results,
    /** A request that was sent ahead is shown in brackets. */
    sent: () => sent.map(({ name, patienceMs }) => (patienceMs > 0 ? `(${name})` : name)).join(" "),
    submit(names, box = usual) {
      for (const name of names) {
        const request = {
          command: [name],
          input: new Uint8Array(),
          bounds: boundsOf({ timeMs: 1000, memoryMb: 64 }),
        };
        queue.submit(box, request).then((facts) => Object.assign(results, { [name]: facts }));
      }
    },
    async answer(name, facts) {
      const index = sent.findIndex((entry) => entry.name === name);
      sent.splice(index, 1)[0].resolve(facts);
      await setImmediate();
    },
  };
}

test("jobs start in order, never more than there are lanes", async () => {
  const { submit, sent, answer } = bench(2);
  submit("abcd");
  expect(sent()).toBe("a b");
  await answer("b", SLOW);
  expect(sent()).toBe("a c");
});

test("a timeout in company is repeated alone, the earliest first, ahead of the queue", async () => {
  const { submit, sent, answer, results } = bench(2);
  submit("abcd");
  await answer("b", TIMED_OUT);
  expect(sent()).toBe("a");
  await answer("a", TIMED_OUT);
  expect([sent(), results]).toEqual(["a", {}]);
  await answer("a", TIMED_OUT);
  expect(sent()).toBe("b");
  await answer("b", SLOW);
  expect([sent(), results]).toEqual(["c d", { a: TIMED_OUT, b: SLOW }]);
});

test("company counts even if it left long before the timeout", async () => {
  const { submit, sent, answer, results } = bench(2);
  submit("ab");
  await answer("b", QUICK);
  await answer("a", TIMED_OUT);
  expect([sent(), results.a]).toEqual(["a", undefined]);
});

test("a timeout with no company is not repeated", async () => {
  const { submit, sent, answer, results } = bench(2);
  submit("a");
  await answer("a", TIMED_OUT);
  expect([sent(), results]).toEqual(["", { a: TIMED_OUT }]);
});

test("requests go ahead behind quick runs, and keep their place if declined", async () => {
  const { submit, sent, answer } = bench(1);
  submit("abcd");
  submit("e", {});
  await answer("a", QUICK);
  expect(sent()).toBe("b (c) (d)");
  await answer("b", SLOW);
  await answer("c", undefined);
  await answer("d", undefined);
  expect(sent()).toBe("c");
});

test("executors are reused, and only so many are kept", async () => {
  const { submit, answer, executors } = bench(1);
  const boxes = Array.from({ length: 20 }, () => ({}));
  for (const box of [...boxes, boxes[19], boxes[18]]) {
    submit("a", box);
    await answer("a", QUICK);
  }
  expect(executors).toEqual({ started: 20, stopped: 12 });
});
