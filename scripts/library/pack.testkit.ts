import { folderWith } from "../../stress/packs/packs.testkit.ts";

/** Prints two numbers that sum to n, unless `wrong` holds. */
export const splitter = (wrong, first = "1") => `#include <stdio.h>
#include <stdlib.h>
#include <sys/random.h>
int coin(void) { unsigned char drawn; getentropy(&drawn, 1); return drawn & 1; }
int main(void) { int n; scanf("%d", &n); printf("%d %d\\n", ${first}, n - ${first} + (${wrong})); }
`;

const SUBTASKS = `subtasks:
  - { points: 20, validator-args: "10", tests: [1.in, 2.in] }
  - { points: 30, validator-args: "100", tests: [50.in] }
  - { points: 50, validator-args: "1000", needs: [1], tests: [{ run: "gen.c 500 1000", count: 3 }] }
`;

/** A problem with a checker, subtasks and a header that lies elsewhere. */
export function splitProblem({ time = "2s", tests = SUBTASKS, files = {} } = {}) {
  return folderWith({
    "storm.yaml": `name: Split\ntime: ${time}\nmemory: 128M\nstatement: split.md\nsolution: main.c\ngenerator: gen.c 1 20
validator: jury/val.c\nchecker: jury/check.c\nsamples: [3.in]\n${tests}`,
    "split.md": "Print two numbers that sum to $n$.\n",
    "main.c": splitter("0"),
    "gen.c": `#include <stdio.h>\n#include <stdlib.h>
int main(int c, char** v) { srand(atoi(v[3])); printf("%d\\n", atoi(v[1]) + rand() % (atoi(v[2]) - atoi(v[1]) + 1)); }`,
    "lib/io.h":
      '#pragma once\n#include <stdio.h>\n#include <stdlib.h>\nint next(FILE* f) { int n; if (fscanf(f, "%d", &n) != 1) exit(2); return n; }\n',
    "jury/val.c":
      '#include "../lib/io.h"\nint main(int c, char** v) { return next(stdin) > (c > 1 ? atoi(v[1]) : 1000); }\n',
    "jury/check.c": `#include "../lib/io.h"
int main(int c, char** v) { FILE* out = fopen(v[2], "r"); return next(out) + next(out) != next(fopen(v[1], "r")); }\n`,
    ...Object.fromEntries([1, 2, 3, 50].map((n) => [`${n}.in`, `${n}\n`])),
    ...files,
  });
}
