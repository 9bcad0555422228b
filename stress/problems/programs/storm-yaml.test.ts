import { expect, test } from "vitest";
import { shippedPath } from "../../files/shipped.ts";
import { folderWith } from "../../packs/packs.testkit.ts";
import { readStormYaml } from "./storm-yaml.ts";

function read(text) {
  const folder = folderWith({
    "storm.yaml": text,
    "a.c": "",
    "gen.py": "",
    "01": "5\n",
    "x.in": "1\n",
    "x.out": "2\n",
  });
  return JSON.parse(JSON.stringify(readStormYaml(`${folder}/storm.yaml`)).replaceAll(`${folder}/`, ""));
}

test("the example problem is read whole", () => {
  const own = readStormYaml(shippedPath("cases", "problems", "trades", "storm.yaml"));
  expect(own).toMatchObject({
    name: "Two trades",
    limits: { timeMs: 1000, memoryMb: 256 },
    generators: [{ args: ["{1..12}", "{seed}"] }],
    subtasks: [
      { id: 1, points: 30, needs: [], validatorArgs: ["--most", "100"] },
      { id: 2, points: 70, needs: [1], validatorArgs: [] },
    ],
  });
  expect(own.tests.map(({ subtasks }) => subtasks.join())).toEqual(["", "1", "1", "1", "1", "2", "2"]);
  expect(own.submissions).toHaveLength(2);
});

test("a test is a file, with any answer beside it, or a generator, which gets the seed last", () => {
  const { tests } = read("solution: a.c\ntests: [01, x.in, gen.py, { run: gen.py 5, count: 2 }]\n");
  expect(tests).toMatchObject([
    { name: "01-01", input: "01" },
    { input: "x.in", answer: "x.out" },
    { input: { path: "gen.py", args: ["{seed}"] } },
    { name: "04-gen", input: { args: ["5", "{seed}"] } },
    { name: "05-gen" },
  ]);
});

test("it may be saved as Windows saves it", () => {
  expect(read(Buffer.from("\ufeffname: Été\r\nsolution: a.c\r\n", "utf16le"))).toMatchObject({
    name: "Été",
    solution: { path: "a.c" },
  });
});

test.each([
  ["generater: gen.py", /line 2: there is no key "generater"; did you mean generator\?/],
  ["subtasks:\n  - points: 5\n    validator_args: x", /line 4: .*did you mean validator-args\?/],
  ["time: soon", /line 2: time takes a time such as/],
  ["memory: [1, 2]", /line 2: memory takes one value/],
  ["validator: missing.cpp", /line 2: \S+missing.cpp does not exist/],
  ["checker: tokns", /line 2: .*did you mean tokens\?/],
  ["checker: float", /line 2: .*needs a tolerance/],
  ["generator: gen.py {9..1}", /line 2: the range \{9..1\}.* is empty/],
  ["tests: [gen.py {seed}]", /line 2: .*put the command in quotes/],
  ["solution: a.c", /line 2: this is not valid YAML/],
  ["subtasks:\n  - tests: [x.in]", /line 3: subtask 1 needs "points"/],
  ["subtasks:\n  - points: 5\n    needs: [1]", /line 4: needs takes the numbers of earlier subtasks/],
  ["tests:\n  - { run: gen.py, count: 0 }", /line 3: count takes a whole number/],
])("the mistake %j gets its line", (lines, message) => {
  expect(() => read(`solution: a.c\n${lines}\n`)).toThrow(message);
});

test("it needs a solution or a reference", () => {
  expect(() => read("name: x\n")).toThrow('needs a "solution" or a "reference"');
});

test("a legacy code page is refused in a value, and harmless in a comment", () => {
  expect(() => read(Buffer.from("solution: a.c\nname: Caf\xe9\n", "latin1"))).toThrow(
    /line 2: name is not in UTF-8/,
  );
  expect(read(Buffer.from("solution: a.c # caf\xe9\n", "latin1")).solution.path).toBe("a.c");
});
