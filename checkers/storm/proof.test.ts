import { expect, test } from "vitest";
import { caseOf } from "../../solver/cases.testkit.ts";
import { proofFault } from "./proof.ts";

/** A triangle inside a blossom of five, beside a star: the certificate needs lambda, y and nested odd sets. */
const problem = caseOf(
  4,
  [10, 10, 10, 10, 10, 20, 9, 9],
  [
    [1, 2, 10],
    [2, 3, 10],
    [3, 1, 10],
    [3, 4, 12],
    [4, 5, 12],
    [5, 1, 12],
    [6, 7, 1],
    [6, 8, 2],
  ],
);
const inner = { z: 4, vertices: [0, 1, 2], subsets: [] };
const outer = { z: 12, vertices: [3, 4], subsets: [0] };
const shares = [
  { vertex: 5, y: 40 },
  { vertex: 6, y: 12 },
  { vertex: 7, y: 10 },
];
const sound = {
  value: 53,
  streets: [0, 4, 6, 7],
  certificate: { lambda: 4, vertices: shares, oddSets: [inner, outer] },
};

const withCertificate = (change) => ({ ...sound, certificate: { ...sound.certificate, ...change } });
const withShares = (...ys) => withCertificate({ vertices: ys.map(([vertex, y]) => ({ vertex, y })) });

test("accepts a sound proof", () => {
  expect(proofFault(problem, sound)).toBeUndefined();
});

test.each([
  ["a value too high", { ...sound, value: 54 }, /score 53, not 54/],
  ["a value that is not whole", { ...sound, value: 53.5 }, /score 53/],
  [
    "a worse choice, honestly scored",
    { ...sound, value: 46, streets: [0, 4, 6] },
    /bound is 106, not twice 46/,
  ],
  ["more than K streets", { ...sound, streets: [0, 1, 4, 6, 7] }, /K = 4/],
  ["a street twice", { ...sound, streets: [0, 0, 6, 7] }, /twice/],
  ["a street that does not exist", { ...sound, streets: [0, 4, 6, 8] }, /does not exist/],
  ["a negative lambda", withCertificate({ lambda: -4 }), /lambda/],
  ["a lambda that is not a number", withCertificate({ lambda: Number.NaN }), /lambda/],
  ["a loose bound", withCertificate({ lambda: 5 }), /bound is 110/],
  ["a negative y", withShares([5, 42], [6, 12], [7, 10], [15, -2]), /negative/],
  ["a fractional y", withShares([5, 39.5], [6, 12.5], [7, 10]), /not whole/],
  ["a y on no vertex", withShares([5, 40], [6, 12], [16, 10]), /misplaced/],
  ["an uncovered street", withShares([5, 39], [6, 12], [7, 11]), /street 7 is not covered/],
  [
    "an uncovered private edge at a second end",
    withShares([5, 41], [6, 11], [7, 10]),
    /private edge of intersection 7/,
  ],
  [
    "an uncovered private edge at a first end",
    withShares([5, 33], [6, 19], [7, 10]),
    /private edge of intersection 6/,
  ],
  [
    "a negative z",
    withCertificate({
      oddSets: [
        { ...inner, z: -4 },
        { ...outer, z: 16 },
      ],
    }),
    /odd set 0/,
  ],
  [
    "an even set",
    withCertificate({ oddSets: [inner, { ...outer, vertices: [3, 4, 9] }] }),
    /odd set 1 is even/,
  ],
  [
    "a vertex listed twice",
    withCertificate({ oddSets: [inner, { ...outer, vertices: [2, 4] }] }),
    /repeated vertex/,
  ],
  ["a set inside itself", withCertificate({ oddSets: [inner, { ...outer, subsets: [1] }] }), /subset/],
  ["a subset used twice", withCertificate({ oddSets: [inner, { ...outer, subsets: [0, 0] }] }), /subset/],
  [
    "z moved to the inner set",
    withCertificate({
      oddSets: [
        { ...inner, z: 6 },
        { ...outer, z: 11 },
      ],
    }),
    /street 4 is not covered/,
  ],
  [
    "a set that misses an end",
    withCertificate({ oddSets: [inner, { ...outer, vertices: [3, 9] }] }),
    /street 5 is not covered/,
  ],
])("rejects %s", (_, damaged, message) => {
  expect(proofFault(problem, damaged)).toMatch(message);
});
