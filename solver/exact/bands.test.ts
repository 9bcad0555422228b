import { expect, test } from "vitest";
import { Random } from "../../generators/random.ts";
import { bandsByWeight } from "./bands.ts";

test.each([10, 300, 1024, 20_000].flatMap((count) => [1, 7, 5000, 2e15].map((top) => [count, top])))(
  "%i weights up to %i come heaviest first, ties by index, less unwanted ones",
  (count, top) => {
    const random = new Random(count, top);
    const weights = Float64Array.from({ length: count }, () => random.int(1, top));
    const isWanted = (edge) => edge % 5 !== 0;
    const inOrder = [...weights.keys()].sort((a, b) => weights[b] - weights[a]);
    const bands = Array.from(bandsByWeight(weights, isWanted), (band) => Array.from(band));
    expect(bands.flat()).toEqual(inOrder.filter((edge, rank) => rank < bands[0].length || isWanted(edge)));
    if (count > 1000) expect(bands[0].length).toBeLessThan(count / 20);
  },
);
