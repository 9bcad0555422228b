import { expect, test } from "vitest";
import { Random } from "../../generators/random.ts";
import { bandsByWeight } from "./bands.ts";

test.each([10, 300, 1024, 20_000].flatMap((count) => [1, 7, 5000, 2e15].map((top) => [count, top])))(
  "%i weights up to %i come heaviest first, ties by index, less the closed ones",
  (count, top) => {
    const random = new Random(count, top);
    const weights = Float64Array.from({ length: count }, () => random.int(1, top));
    const isOpen = (edge) => edge % 5 !== 0;
    const expected = [...weights.keys()].filter(isOpen).sort((a, b) => weights[b] - weights[a]);
    expect([...bandsByWeight(weights, isOpen)].flatMap((band) => Array.from(band))).toEqual(expected);
  },
);
