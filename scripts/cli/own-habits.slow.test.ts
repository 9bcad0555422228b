/** Programs that were written for their author's own loop. Each works as it is, or is named; none gives a false verdict. */
import { beforeEach, expect, test } from "vitest";
import { requireTools } from "../../stress/toolchain.testkit.ts";
import { inC, largest, listGenerator, stressing } from "./any-problem.testkit.ts";

beforeEach((context) => requireTools(context, "gcc"));

async function withWarnings(files, problem, options) {
  const warnings = [];
  const onWarning = (message) => warnings.push(message);
  const result = await stressing(files, problem, { iterations: 20, onWarning, ...options });
  return {
    ...result,
    warnings: warnings.filter((message) => /^the (generator|reference|checker)/.test(message)),
  };
}

test.each([
  ["reads its seed from standard input", 'int seed = 0; scanf("%d", &seed); srand(seed)', 0],
  ["refuses any argument", "if (argc > 1) return 2", 1],
])("a generator that %s gives new inputs", async (_, seeding, warned) => {
  const { coverage, warnings } = await withWarnings({ "gen.c": listGenerator(seeding) });
  expect([coverage.distinct, warnings.length]).toEqual([20, warned]);
});

test("a generator's crash on a later seed is not put down to the added argument", async () => {
  const files = { "gen.c": listGenerator("if (argc > 2 && atoi(argv[1]) == 1) abort()") };
  await expect(stressing(files, { generator: "gen.c {1..9}" })).rejects.toThrow(/given 1 \d+, failed/);
});

test("seeds lie far enough apart for an engine whose first number is a multiple of its seed", async () => {
  const minstd = inC('printf("1\\n%lld\\n", 1 + atoll(argv[1]) * 16807 % 2147483647 * 10 / 2147483647);');
  expect((await stressing({ "gen.c": minstd })).coverage.distinct).toBe(10);
});

test.each([
  ["gen.c", inC("srand(atoi(argv[2]));"), /if it took the seed for a size, .* as in "\S+gen.c 10"/],
  [
    "gen.c",
    listGenerator('printf("Enter a seed: ")'),
    /prints "Enter a seed:", which would be part of the input/,
  ],
  ["right.c", largest('freopen("a.out", "w", stdout);'), /the reference \S+ prints nothing: it opens files/],
  [
    "gen.c",
    inC('int n = 0; scanf("%d", &n); printf("%d\\n", n); while (n--) puts("1");'),
    /reads a size from standard input/,
  ],
  ["right.c", inC(""), /the reference \S+ printed nothing for 30 inputs/],
])("no conclusion is drawn from this %s: %#", async (name, source, message) => {
  await expect(stressing({ [name]: source })).rejects.toThrow(message);
});

test("a reference that reads a file, and so always gives one answer, is warned of", async () => {
  const deaf = inC('int n = 0; freopen("a.in", "r", stdin); scanf("%d", &n); printf("%d\\n", n);');
  expect((await withWarnings({ "right.c": deaf })).warnings).toEqual([
    expect.stringMatching(/may answer wrongly: it opens files/),
    expect.stringMatching(/answered all of 20 inputs with "0"/),
  ]);
});

test("a checker that rejects in words only, or reads the wrong file, is not believed", async () => {
  const checker = (output, verdict) =>
    inC(`int found = -1, best; fscanf(fopen(argv[${output}], "r"), "%d", &found);
      fscanf(fopen(argv[3], "r"), "%d", &best); ${verdict}`);
  const run = (source) =>
    withWarnings({ "c.c": source }, { checker: "c.c" }, { program: "wrong.c", iterations: 3 });
  await expect(run(checker(2, 'puts(found == best ? "OK" : "WA");'))).rejects.toThrow(
    /says "WA", but exits with 0/,
  );
  expect((await run(checker(3, "return found != best;"))).warnings).toEqual([
    expect.stringContaining("accepts even an empty output"),
  ]);
  expect(await run(checker(2, "return found != best;"))).toMatchObject({ ok: false, warnings: [] });
});

test("a validator that wants a file's name does not blame the generator", async (context) => {
  requireTools(context, "python3");
  const files = { "v.py": "import sys\ntext = open(sys.argv[1]).read()\n" };
  await expect(stressing(files, { validator: "v.py" })).rejects.toThrow(
    /^the validator .* gets the input on standard input/,
  );
});
