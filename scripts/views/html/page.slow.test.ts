import { spawnSync } from "node:child_process";
import { pathToFileURL } from "node:url";
import { chromium } from "playwright-core";
import { afterAll, beforeEach, expect, test } from "vitest";
import { requireThat, requireTools } from "../../../stress/toolchain.testkit.ts";
import { bruteInC, SAMPLE_TEXT, workspace } from "../../cli/cli.testkit.ts";

const HOSTILE = "<img src=x onerror=alert(1)>";

let browser = null;

beforeEach(async (context) => {
  const executablePath = spawnSync("sh", ["-c", "command -v chromium || command -v chromium-browser"], {
    encoding: "utf8",
  }).stdout.trim();
  requireThat(context, executablePath !== "", "chromium is not installed");
  browser ??= await chromium.launch({ executablePath, args: ["--disable-gpu", "--disable-quic"] });
});
afterAll(() => browser?.close());

/** Opens a report, and holds it to loading nothing and raising no error. */
async function open(path, options = {}) {
  const page = await browser.newPage(options);
  const events = [];
  page.on("request", (request) => request.isNavigationRequest() || events.push(request.url()));
  page.on("console", (message) => events.push(message.text()));
  page.on("pageerror", (error) => events.push(error.message));
  await page.goto(pathToFileURL(path).href);
  expect(events).toEqual([]);
  expect(await page.locator("img").count()).toBe(0);
  return page;
}

test("a solved case shows optimal, parallel and isolated parts, in light and dark, and its input copies", async () => {
  const input = "1\n4 3 1\n5 6 7 99\n1 2 4\n1 2 1\n2 3 8\n";
  const { storm, path } = workspace({ [`${HOSTILE}.in`]: input });
  await storm("solve", `${HOSTILE}.in`, "--report", "a.html");
  const backgrounds = [];
  for (const colorScheme of ["light", "dark"]) {
    const page = await open(path("a.html"), {
      colorScheme,
      permissions: ["clipboard-read", "clipboard-write"],
    });
    expect(await page.locator("h1").textContent()).toContain(HOSTILE);
    expect((await page.locator(".edge.chosen text").allTextContents()).map((cost) => cost.trim())).toEqual([
      "1",
    ]);
    expect(
      new Set(
        await page.locator(".edge path").evaluateAll((paths) => paths.map((line) => line.getAttribute("d"))),
      ).size,
    ).toBe(3);
    expect((await page.locator(".edge text").allTextContents()).map((cost) => cost.trim()).sort()).toEqual([
      "1",
      "4",
      "8",
    ]);
    expect(await page.locator(".node.isolated").textContent()).toContain("99");
    await page.getByRole("button", { name: "Copy" }).click();
    await page.getByRole("button", { name: "Copied" }).waitFor();
    expect(await page.evaluate(() => navigator.clipboard.readText())).toBe(input);
    backgrounds.push(await page.evaluate(() => getComputedStyle(document.body).backgroundColor));
  }
  expect(backgrounds[0]).not.toBe(backgrounds[1]);
});

test("a large graph shows the optimum's neighbourhood, and says so", async () => {
  const { storm, write, path } = workspace();
  write("big.in", (await storm("gen", "planted:decoys", "--size", "max", "--k", 3)).stdout);
  await storm("solve", "big.in", "--report", "a.html");
  const page = await open(path("a.html"));
  expect(await page.locator(".edge.chosen").count()).toBe(3);
  expect(await page.locator(".edge").count()).toBeLessThanOrEqual(40);
  expect(await page.locator("body").textContent()).toMatch(
    /only the optimum's neighbourhood.*too large for this page/s,
  );
});

test("a failure keeps the program's name and output as text", async (context) => {
  requireTools(context, "gcc");
  const { storm, path } = workspace({
    [`${HOSTILE}.c`]: bruteInC(`if (best) puts("</pre>${HOSTILE}"), fputs("${HOSTILE}", stderr);`),
  });
  await storm("stress", `${HOSTILE}.c`, "--size", "tiny", "--report", "a.html");
  const page = await open(path("a.html"));
  expect(await page.locator("h1").textContent()).toMatch(/^WA on iteration/);
  for (const title of ["Standard output", "Standard error", "Replay"]) {
    expect(await page.locator("section", { hasText: title }).textContent()).toContain(HOSTILE);
  }
});

test("judge plots each test against the limits, and audit shows the matrix and each submission", async (context) => {
  requireTools(context, "gcc");
  const slow = bruteInC("if (best == 27) for (volatile int spin = 0; spin < 2000000000; spin++);");
  const { storm, path } = workspace({
    "a.c": slow,
    [`pack/${HOSTILE}.in`]: SAMPLE_TEXT,
    "storm.yaml": `solution: s/AC/a.c\nsubmissions: s\ntests: [${JSON.stringify(`pack/${HOSTILE}.in`)}]`,
    "s/AC/a.c": bruteInC(),
    "s/WA/b.c": bruteInC(),
    "pack/z.in": "1\n2 1 1\n1 1\n1 2 0\n",
  });
  await storm("judge", "a.c", "--pack", "pack", "--time-limit", "100ms", "--report", "judge.html");
  const judged = await open(path("judge.html"));
  expect(await judged.locator("h1").textContent()).toBe("TLE, 0 of 100 points");
  expect([await judged.locator(".bar").count(), await judged.locator(".bar.over").count()]).toEqual([4, 1]);

  await storm("audit", "--report", "audit.html");
  const audited = await open(path("audit.html"));
  expect(await audited.locator(".matrix thead").textContent()).toContain(HOSTILE);
  expect(await audited.locator(".matrix .survivor").count()).toBe(1);
  expect(await audited.locator("body").textContent()).toContain("✗ it gets AC");
});
