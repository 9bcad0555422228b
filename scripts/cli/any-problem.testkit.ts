/** A tiny problem in C, which builds quickly: n, then n numbers; print the largest. */
import { shippedPath } from "../../stress/files/shipped.ts";
import { stress } from "../library.ts";
import { workspace } from "./cli.testkit.ts";

export const example = (...names) => shippedPath("cases", "problems", ...names);

export const inC = (body) =>
  `#include <stdio.h>\n#include <stdlib.h>\n#include <string.h>\n#include <time.h>\nint main(int argc, char **argv) { ${body} }\n`;

export const largest = (twist = "") =>
  inC(`int n, x, best = 0; scanf("%d", &n); for (int i = 0; i < n; i++) { scanf("%d", &x); if (x > best) best = x; }
    ${twist} printf("%d\\n", best);`);

/** With trailing blanks and CRLF, as generators write. */
export const listGenerator = (seeding) =>
  inC(
    `${seeding}; int n = 1 + rand() % 40; printf("%d\\r\\n", n); while (n--) printf("%d ", 1 + rand() % 99); puts("");`,
  );

export const THREE = {
  "right.c": largest(),
  "wrong.c": largest("if (n >= 3 && best >= 7) best++;"),
  "gen.c": listGenerator("srand(atoi(argv[argc - 1]))"),
  "validator.c": inC(`int n, x; if (scanf("%d", &n) != 1 || n < 2 - (argc == 1) || getchar() != 10) return 1;
    while (n--) if (scanf("%d", &x) != 1 || x < 1 || getchar() != (n ? 32 : 10)) return fputs("bad number", stderr), 1;
    return getchar() == EOF ? 42 : 1;`),
};

/** The library's `stress` on THREE and these files, which spares starting Node. */
export function stressing(files, problem = {}, options = {}) {
  const { path } = workspace({ ...THREE, ...files });
  const placed = Object.entries({ reference: "right.c", generator: "gen.c", ...problem }).map(
    ([role, name]) => [role, /\.c\b|\.py\b/.test(name) ? path(name) : name],
  );
  const { program = "right.c", ...rest } = options;
  return stress({
    program: path(program),
    problem: Object.fromEntries(placed),
    out: path("out"),
    iterations: 30,
    shrinkTimeMs: 0,
    ...rest,
  });
}
