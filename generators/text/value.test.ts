import fc from "fast-check";
import { expect, test } from "vitest";
import { repeatsIn } from "./value.ts";

test("repeatsIn finds each number that came before", () => {
  const number = fc.oneof(fc.integer({ min: -9, max: 9 }), fc.constant(-0), fc.double({ noNaN: true }));
  fc.assert(
    fc.property(fc.array(number, { maxLength: 70, size: "max" }), (numbers) => {
      const repeats = [...numbers.keys()].filter((at) => numbers.indexOf(numbers[at]) < at);
      expect(repeatsIn(numbers, numbers.length)).toEqual(repeats);
    }),
    { seed: 1 },
  );
});
