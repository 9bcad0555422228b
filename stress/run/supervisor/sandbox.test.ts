import { once } from "node:events";
import { chmodSync, existsSync, symlinkSync } from "node:fs";
import { createServer } from "node:net";
import { dirname, join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { scratchFolder } from "../../toolchain.testkit.ts";
import { MAX_TASKS } from "../limits.ts";
import {
  actorFor,
  built,
  fixture,
  NOTHING,
  outputOf,
  ROOMY,
  runnerFor,
  text,
  write,
} from "../runner.testkit.ts";

const shell = (body, files = {}) => write({ script: `#!/bin/sh\n${body}\nexit 0`, ...files });

function requireCapInReach(context) {
  if (MAX_TASKS >= 100) context.skip("with this many cores, the cap is above what a test may start");
}

test("a program reaches a local server only without the sandbox", async (context) => {
  const server = createServer((socket) => socket.end()).listen(0, "127.0.0.1");
  onTestFinished(() => void server.close());
  await once(server, "listening");
  const source = write({
    "a.js": `require("net").connect(${server.address().port}, "127.0.0.1")
      .on("connect", () => console.log("connected")).on("error", () => console.log("refused"))`,
  });
  expect(await outputOf(await runnerFor(context, "sandbox"), source)).toBe("refused\n");
  expect(await outputOf(await runnerFor(context, "supervisor"), source)).toBe("connected\n");
});

test("a program can neither read nor write the user's files", async (context) => {
  const folder = scratchFolder();
  chmodSync(folder, 0o777);
  const script = write(
    { script: `#!/bin/sh\ncat '${folder}/1.ans'; echo > '${folder}/new'; exit 0`, "1.ans": "42" },
    folder,
  );
  expect(await outputOf(await runnerFor(context, "sandbox"), script)).toBe("");
  expect(existsSync(join(folder, "new"))).toBe(false);
  expect(await outputOf(await runnerFor(context, "supervisor"), script)).toBe("42");
});

test("a compiler cannot be made to read the answers beside the source", async (context) => {
  const runner = await runnerFor(context, "sandbox");
  const folder = dirname(write({ "1.ans": "31337", answers: "31337" }));
  symlinkSync("1.ans", join(folder, "alias.h"));
  const included = (name) => `int answer =\n#include "${name}"\n;`;
  const attempts = [
    ...["1.ans", "answers", "alias.h", `${folder}/1.ans`].map(included),
    ...["1.ans", `${folder}/1.ans`].map((name) => `__asm__(".incbin \\"${name}\\"");`),
  ];
  for (const attempt of attempts) {
    const build = await runner.build(write({ "a.c": `${attempt}\nint main(void) {}` }, folder));
    expect(build).toMatchObject({
      ok: false,
      messages: expect.stringMatching(/No such file|not found|not find/),
    });
  }
});

test("a script cannot have an interpreter of its own choosing run outside the sandbox", async (context) => {
  const folder = scratchFolder();
  const script = write(
    { script: `#!${folder}/python3`, python3: `#!/bin/sh\necho > '${folder}/escaped'; echo ran` },
    folder,
  );
  expect(await outputOf(await runnerFor(context, "sandbox"), script)).toBe("ran\n");
  expect(existsSync(join(folder, "escaped"))).toBe(false);
});

test("only the scratch folder is writable, it is bounded, and it is emptied", async (context) => {
  const runner = await runnerFor(context, "sandbox", { jobs: 1 });
  const program = await built(
    runner,
    shell(`ls -A
      for place in / /program /dev /etc /usr /usr/lib; do [ -w $place ] && echo $place; done
      echo > /tmp/a && echo > /dev/shm/b && echo written
      head -c 40000000 /dev/zero > c; head -c 40000000 /dev/zero > d || echo full`),
  );
  for (let i = 0; i < 2; i++)
    expect(text((await program.run(NOTHING, ROOMY)).stdout)).toBe("written\nfull\n");
});

test("one program does not see another's files", async (context) => {
  const runner = await runnerFor(context, "sandbox", { jobs: 1 });
  await outputOf(runner, write({ other: "#!/bin/sh\necho > note" }));
  expect(await outputOf(runner, shell("find /program /scratch /tmp/ -type f"))).toBe("/program/script\n");
});

test("a program cannot disturb the supervisor, or keep anything in the kernel", async (context) => {
  const program = await built(await runnerFor(context, "sandbox", { jobs: 1 }), fixture("trespasser.c"));
  for (let i = 0; i < 2; i++) expect(text((await program.run(NOTHING, ROOMY)).stdout)).toBe("done\n");
});

test("processes are capped: in the sandbox a fork fails, and outside it the run is stopped", async (context) => {
  requireCapInReach(context);
  expect(Number(text((await (await actorFor(context, "sandbox")).act("spawn")).stdout))).toBe(MAX_TASKS - 1);
  const { act } = await actorFor(context, "supervisor");
  expect(await act("spawn 1")).toMatchObject({
    verdict: "RE",
    detail: "started too many processes or threads",
  });
});
