import { expect, test } from "vitest";
import { EMPTY_PACKAGE, rolesOf } from "./roles.ts";

const command = (path, ...args) => ({ path, args });

test("a package's files are named from its root, and the user's as they were given", () => {
  const own = {
    ...EMPTY_PACKAGE,
    root: "/cache/p",
    reference: command("/cache/p-mine/brute.py"),
    validators: [command("/cache/p/validators/v.cpp", "--n", "5")],
    checker: { ...command("/cache/p/check.cpp"), convention: "testlib" },
  };
  expect(Object.fromEntries(rolesOf(own, "/cache/p/a.cpp"))).toEqual({
    solution: "/cache/p/a.cpp",
    reference: "/cache/p-mine/brute.py",
    validator: "validators/v.cpp --n 5",
    checker: "check.cpp",
  });
});

test("a comparison is named unless an interactor decides", () => {
  expect(rolesOf(EMPTY_PACKAGE, "a.cpp")).toContainEqual(["checker", "tokens"]);
  expect(rolesOf({ ...EMPTY_PACKAGE, interactor: command("/i.cpp") }, "a.cpp")).toEqual([
    ["solution", "a.cpp"],
    ["interactor", "/i.cpp"],
  ]);
});
