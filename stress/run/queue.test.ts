import { setImmediate } from "node:timers/promises";
import { expect, test } from "vitest";
import { boundsOf } from "./limits.ts";
import { Queue } from "./queue.ts";

const QUICK = { exitCode: 0, cpuMs: 1, memoryKb: 1, wallMs: 1 };
const SLOW = { ...QUICK, cpuMs: 500, wallMs: 500 };
const TIMED_OUT = { ...QUICK, stoppedFor: "cpu", cpuMs: 1010, wallMs: 1010 };

const USUAL = { folder: "usual" };
const OTHER = { folder: "other" };

/** A queue whose executors answer only when told to. */
function bench(lanes) {
  const sent = [];
  const results = {};
  const withdrawn = [];
  const executors = { started: 0, stopped: 0 };
  const queue = new Queue(lanes, () => {
    executors.started++;
    return {
      pipelines: true,
      execute: ({ command }, patienceMs) =>
        new Promise((resolve) => sent.push({ name: command[0], patienceMs, resolve })),
      withdraw: ({ command }) => withdrawn.push(command[0]),
      stop: async () => void executors.stopped++,
    };
  });
  return {
    queue,
    executors,
    results,
    withdrawn,
    /** A request that was sent ahead is shown in brackets. */
    sent: () => sent.map(({ name, patienceMs }) => (patienceMs > 0 ? `(${name})` : name)).join(" "),
    async submit(names, box = USUAL, signal = undefined) {
      for (const name of names) {
        const bounds = boundsOf({ timeMs: 1000, memoryMb: 64 });
        const keep = (result) => Object.assign(results, { [name]: result });
        queue.submit(box, { command: [name], input: new Uint8Array(), bounds }, signal).then(keep, keep);
      }
      await setImmediate();
    },
    async answer(names, facts) {
      for (const name of names) {
        const index = sent.findIndex((entry) => entry.name === name);
        sent.splice(index, 1)[0].resolve(facts);
        await setImmediate();
      }
    },
  };
}

test("jobs start in order, never more than there are lanes", async () => {
  const { submit, sent, answer } = bench(2);
  await submit("abcd");
  expect(sent()).toBe("a b");
  await answer("b", SLOW);
  expect(sent()).toBe("a c");
});

test("a timeout in company is repeated alone, the earliest first, ahead of the queue", async () => {
  const { submit, sent, answer, results } = bench(2);
  await submit("abcd");
  await answer("b", TIMED_OUT);
  expect(sent()).toBe("a");
  await answer("a", TIMED_OUT);
  expect([sent(), results]).toEqual(["a", {}]);
  await answer("a", TIMED_OUT);
  expect(sent()).toBe("b");
  await answer("b", SLOW);
  expect([sent(), results]).toEqual(["c d", { a: TIMED_OUT, b: SLOW }]);
});

test("company counts even if it left long before the timeout, and a quick repeat excuses nothing", async () => {
  const { submit, sent, answer, results } = bench(2);
  await submit("ab");
  await answer("b", QUICK);
  await answer("a", TIMED_OUT);
  expect([sent(), results.a]).toEqual(["a", undefined]);
  await answer("a", QUICK);
  expect(results.a).toBe(TIMED_OUT);
});

test("a timeout with no company is not repeated", async () => {
  const { submit, sent, answer, results } = bench(2);
  await submit("a");
  await answer("a", TIMED_OUT);
  expect([sent(), results]).toEqual(["", { a: TIMED_OUT }]);
});

test("requests go ahead behind quick runs, and keep their place if declined", async () => {
  const { submit, sent, answer } = bench(1);
  await submit("abcd");
  await submit("e", OTHER);
  await answer("a", QUICK);
  expect(sent()).toBe("b (c) (d)");
  await answer("b", SLOW);
  await answer("cd", undefined);
  expect(sent()).toBe("c");
});

test("programs that take turns travel in batches, and a batch takes no more while older work waits", async () => {
  const { submit, sent, answer } = bench(1);
  for (const name of "aAbBcCdD") await submit(name, name < "a" ? OTHER : USUAL);
  await answer("aA", QUICK);
  expect(sent()).toBe("b (c) (d)");
  await submit("e");
  await answer("bcd", QUICK);
  expect(sent()).toBe("B (C) (D)");
});

test("idle lanes share a batch", async () => {
  const { submit, sent, answer } = bench(2);
  await submit("a");
  await answer("a", QUICK);
  await submit("bcde");
  expect(sent()).toBe("b (c) d (e)");
});

test("a signal drops its own jobs at once, waiting or sent, and they never come back", async () => {
  const { submit, sent, answer, results, withdrawn, executors } = bench(1);
  const controller = new AbortController();
  await submit("ab", USUAL, controller.signal);
  await submit("c");
  controller.abort("dropped");
  await submit("d", USUAL, controller.signal);
  expect([results, withdrawn]).toEqual([{ a: "dropped", b: "dropped", d: "dropped" }, ["a"]]);
  await answer("a", undefined);
  expect([sent(), executors]).toEqual(["c", { started: 1, stopped: 0 }]);
});

test("closing a program covers the interactions that it is part of", async () => {
  const { queue, submit, sent, answer, results } = bench(1);
  await submit("a");
  await submit("b", { ...USUAL, interactor: OTHER });
  await submit("c");
  await queue.release(OTHER);
  await answer("a", SLOW);
  expect([sent(), results.b.message]).toEqual(["c", "the program is closed"]);
});

test("executors are reused, and only so many are kept", async () => {
  const { submit, answer, executors } = bench(1);
  const boxes = Array.from({ length: 20 }, () => ({ ...USUAL }));
  for (const box of [...boxes, boxes[19], boxes[18]]) {
    await submit("a", box);
    await answer("a", QUICK);
  }
  expect(executors).toEqual({ started: 20, stopped: 8 });
});
