import { mkdirSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { execa } from "execa";
import { shippedPath } from "../../stress/files/shipped.ts";
import { scratchFolder } from "../../stress/toolchain.testkit.ts";

export const STORM = shippedPath("dist", "scripts", "storm.js");
export const SAMPLE_TEXT = "1\n5 5 2\n1 2 4 8 16\n1 2 1\n1 3 2\n3 4 2\n4 5 2\n2 5 1\n";

export const known = (name) => shippedPath("cases", "submissions", name);

/** A new folder that holds these files, and the real command line, run from there. */
export function workspace(files = {}) {
  const folder = scratchFolder();
  const write = (name, content) => {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  };
  for (const [name, content] of Object.entries(files)) write(name, content);
  const options = { cwd: folder, reject: false, stripFinalNewline: false, maxBuffer: 1e9 };
  const storm = (...args) => execa(process.execPath, [STORM, ...args.map(String)], options);
  return {
    folder,
    write,
    storm,
    path: (name) => join(folder, name),
    shell: (line) => execa("bash", ["-c", line], { ...options, env: { STORM } }),
    async json(...args) {
      const { stdout, stderr, exitCode } = await storm(...args, "--json");
      return { ...JSON.parse(stdout), stderr, exitCode };
    },
  };
}

/** Resolves once the stream has printed something that matches. */
export function printed(stream, pattern) {
  let text = "";
  return new Promise((resolve) => {
    stream.on("data", (chunk) => {
      text += chunk;
      if (pattern.test(text)) resolve(text);
    });
  });
}

/** A brute force in C for tiny inputs. `twist` runs after each case, and may change `best` or do worse. */
export function bruteInC(twist = "") {
  return `#include <stdio.h>
#include <stdlib.h>
#include <sys/random.h>
#include <unistd.h>
static int coin(int sides) { unsigned drawn; getentropy(&drawn, sizeof drawn); return drawn % sides == 0; }
int main(void) {
  int cases, n, m, k;
  for (scanf("%d", &cases); cases--;) {
    long long reading[99], cost[99], best = 0;
    int ends[99];
    scanf("%d %d %d", &n, &m, &k);
    if (n > 30 || m > 20) return 9;
    for (int at = 0; at < n; at++) scanf("%lld", reading + at);
    for (int at = 0, a, b; at < m; at++) scanf("%d %d %lld", &a, &b, cost + at), ends[at] = 1 << (a - 1) | 1 << (b - 1);
    for (int set = 0; set < 1 << m; set++) {
      if (__builtin_popcount(set) > k) continue;
      long long score = 0;
      int touched = 0;
      for (int at = 0; at < m; at++) if (set >> at & 1) score -= cost[at], touched |= ends[at];
      for (int at = 0; at < n; at++) if (touched >> at & 1) score += reading[at];
      if (score > best) best = score;
    }
    ${twist}
    printf("%lld\\n", best);
  }
}
`;
}
