import { generate, judge, parse, solve, stress, validate } from "storm-harness";

const program = process.argv[2];

const input = generate({ seed: 7, families: ["tree:cheap"], n: 6, m: 5, k: 2 });
console.log("validate:", validate(input));

const [best] = solve(parse(input));
console.log("solve:", best.value, best.streets);

const { failure } = await stress({ program, iterations: 500, size: "tiny" });
console.log("stress:", failure ? `${failure.verdict}, see ${failure.minimal}` : "no failure");

const { results } = await judge({ programs: [program], failFast: true });
console.log("judge:", results[0].verdict, results[0].score);
