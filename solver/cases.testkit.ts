import fc from "fast-check";

/** A case from readings and `[a, b, cost]` streets, numbered from 1 as in a file. */
export function caseOf(k, readings, streets) {
  return {
    k,
    readings: Float64Array.from(readings),
    endA: Int32Array.from(streets, ([a]) => a - 1),
    endB: Int32Array.from(streets, ([, b]) => b - 1),
    costs: Float64Array.from(streets, ([, , cost]) => cost),
  };
}

export const SAMPLE = caseOf(
  2,
  [1, 2, 4, 8, 16],
  [
    [1, 2, 1],
    [1, 3, 2],
    [3, 4, 2],
    [4, 5, 2],
    [2, 5, 1],
  ],
);

/** Weights are `floor` plus a little. A high floor rules stars out, which leaves a matching problem full of blossoms. */
export function arbitraryCase({ n: mostN, m: mostM, k: mostK }) {
  const shape = fc.tuple(
    fc.integer({ min: 2, max: mostN }),
    fc.constantFrom(1, 3, 20, 40_000_000),
    fc.boolean(),
  );
  return shape.chain(([n, spread, highFloor]) => {
    const floor = highFloor ? Math.min(4 * spread, 50_000_000) : 0;
    const weight = fc.noBias(fc.integer({ min: floor, max: floor + spread }));
    const street = fc
      .noBias(fc.tuple(fc.nat(n - 1), fc.integer({ min: 1, max: n - 1 }), weight))
      .map(([a, step, cost]) => [a + 1, ((a + step) % n) + 1, cost]);
    return fc
      .tuple(
        fc.integer({ min: 1, max: mostK }),
        fc.array(weight, { minLength: n, maxLength: n }),
        fc.array(street, { minLength: 1, maxLength: mostM, size: "max" }),
      )
      .map(([k, readings, streets]) => caseOf(k, readings, streets));
  });
}

export function forAll(arbitrary, numRuns, check) {
  fc.assert(
    fc.property(arbitrary, (value) => void check(value)),
    { seed: 13461, numRuns },
  );
}
