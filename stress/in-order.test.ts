import { setTimeout as sleep } from "node:timers/promises";
import { expect, test } from "vitest";
import { inOrder } from "./in-order.ts";

test("results come in the order of the items, with no more under way than the window", async () => {
  let [running, most] = [0, 0];
  const work = async (item) => {
    most = Math.max(most, ++running);
    await sleep(10 - item);
    running--;
    return item;
  };
  const results = [];
  for await (const result of inOrder([1, 2, 3, 4, 5, 6, 7], 3, work)) results.push(result);
  expect([results, most]).toEqual([[1, 2, 3, 4, 5, 6, 7], 3]);
});

test("an error of the items waits its turn, behind the results before it", async () => {
  async function* items() {
    yield 1;
    throw new Error("later");
  }
  const results = inOrder(items(), 8, (item) => sleep(20, item));
  expect(await results.next()).toEqual({ value: 1, done: false });
  await expect(results.next()).rejects.toThrow("later");
});

test("a finished result does not wait for the next item, and nothing starts once the caller has stopped", async () => {
  let release = () => {};
  async function* items() {
    yield 1;
    yield await new Promise((resolve) => {
      release = resolve;
    });
  }
  const started = [];
  for await (const _ of inOrder(items(), 8, async (item) => started.push(item))) break;
  release(2);
  await sleep(5);
  expect(started).toEqual([1]);
});
