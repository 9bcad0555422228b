import { expect, test } from "vitest";
import { ProgramSubject } from "./subject.ts";

const WA = { verdict: "WA" };

function subjectThat(fails) {
  const counts = { warm: 0, cold: 0 };
  const examine = async (_, { cold }) => {
    const kind = cold ? "cold" : "warm";
    return { finding: fails(kind, ++counts[kind]) ? { ...WA, kind } : undefined, warm: !cold };
  };
  return new ProgramSubject(examine, false);
}

test("a failure of a warm run is reported as an ordinary run shows it", async () => {
  const subject = subjectThat((kind, count) => kind === "warm" || count === 7);
  expect(await subject.firstFinding({}, 1)).toEqual({ ...WA, kind: "cold" });
});

test("one that never returns is still reported", async () => {
  const subject = subjectThat((kind, count) => kind === "warm" && count === 1);
  expect(await subject.firstFinding({}, 1)).toEqual({ ...WA, kind: "warm" });
});

test("one that only warm runs show is no verdict, and ends the use of them", async () => {
  const subject = subjectThat((kind) => kind === "warm");
  expect(await subject.firstFinding({}, 1)).toBeUndefined();
  expect(await subject.examine({})).toEqual({ finding: undefined, warm: false });
});
