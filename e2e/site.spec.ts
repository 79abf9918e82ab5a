// What holds for the site as a whole: access, embedding, printing and security.
import { execFileSync } from "node:child_process";
import { AxeBuilder } from "@axe-core/playwright";
import puppeteer from "puppeteer-core";
import { CONDOR, commandLine, expect, test } from "./fixtures.js";
import { serve } from "./site.mjs";

for (const link of [
  "",
  "#/lifetime?pin=parity=2&show_block=yes",
  "#/lifetime?on=0.5:1h&nonsense=1",
  "#/network?peers=nas:40,laptop:40&daily=laptop:10h:4h&stay=1y&timeout=2d&groups=20&gone=10%25&margin=50%25",
  "#/system?fail=disk:2%,rack:0.001&outage=host:2:1h&shock=2:0.1",
  "#/traffic?blocks=2000&peers=200&simulate=1y",
  "#/availability?trace=shared",
  "#/replenish",
  "#/backup?simulate=3mo&seeds=1",
  "#/design",
  "#/disks?ure=1e-15",
  "#/learn?lesson=repair&parity=6",
  "#/disks?embed=1&controls=afr",
  "#/disks?sweep=parity:1..3&by=data:4..5&meet=loss:..1e-6",
  "#/papers",
  "#/exercises",
  "#/disks?ask=Why%3F&free=parity&goal=loss:..1e-9",
  "#/disks?goal=loss:..1e-9&teacher=make",
  "#/learn?lesson=codes",
  "#/learn?lesson=waiting",
  "#/learn?lesson=copysets",
]) {
  test(`${link || "the front page"} is accessible in both themes and fits a phone`, async ({ lab, page }) => {
    await lab.open(link);
    if (link && link !== "#/papers") await lab.settled();
    for (const [colorScheme, width] of [
      ["light", 1360],
      ["dark", 390],
    ] as const) {
      await page.emulateMedia({ colorScheme });
      await page.setViewportSize({ width, height: 800 });
      // Listing what passed, and opening a second page for frames that are not here, would only add time.
      const axe = new AxeBuilder({ page }).setLegacyMode().options({ preload: false, resultTypes: ["violations"] });
      const { violations } = await axe.analyze();
      const serious = violations.filter(({ impact }) => impact === "serious" || impact === "critical");
      expect(serious.map(({ id, nodes }) => [id, nodes[0].html])).toEqual([]);
      expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBeLessThanOrEqual(width);
    }
    for (const chart of await page.locator("canvas").all())
      await expect(chart).toHaveAttribute("aria-label", /against/);
  });
}

test("the main flow works by keyboard alone", async ({ lab, page }) => {
  await lab.open(CONDOR);
  const tabTo = async (name: string) => {
    const focused = () => document.activeElement?.getAttribute("aria-label") ?? document.activeElement?.textContent;
    for (let presses = 0; presses < 150 && (await page.evaluate(focused)) !== name; presses++)
      await page.keyboard.press("Tab");
  };
  await tabTo("CSIL");
  await page.keyboard.press("Enter");
  await tabTo("Parity fragments slider");
  await page.keyboard.press("ArrowLeft");
  await expect(lab.field("parity")).toHaveValue("3");
  await page.keyboard.press("ArrowRight");
  await lab.expectValue("lifetime_hours", 6.32924686482e15);
  await tabTo("Data and downloads: Chance that too few fragments are online");
  await page.keyboard.press("Enter");
  await tabTo("Data table");
  await page.keyboard.press("Space");
  await expect(lab.chart("loss").getByRole("table")).toBeVisible();
});

test("a chart's embed code shows it with its controls in another page", async ({ lab, page, context }) => {
  await context.grantPermissions(["clipboard-read", "clipboard-write"]);
  await lab.open("#/lifetime");
  await lab.menu("fragments");
  await lab.chart("fragments").getByText("Embed").click();
  await expect(lab.button("Copied")).toBeVisible();
  const body = `<link rel="icon" href="data:,">${await page.evaluate(() => navigator.clipboard.readText())}`;
  await context.route("**/notes.html", (route) => route.fulfill({ contentType: "text/html", body }));
  await page.goto(`${lab.url}notes.html`);
  const entries = await page.evaluate(() => history.length);
  const frame = page.frameLocator("iframe");
  await expect(frame.locator("figure")).toHaveAttribute("data-chart", "fragments");
  await expect(frame.locator("input[name]")).toHaveCount(2);
  await expect(frame.locator("nav")).toHaveCount(0);
  await frame.locator('[name="parity"]').fill("2");
  await expect(frame.getByRole("status")).toContainText("26.4 days");
  expect(await page.evaluate(() => history.length)).toBe(entries);

  await lab.open("#/lifetime?embed=1&chart=pie");
  await expect(page.getByRole("alert")).toContainText("no chart “pie”. This link has: loss");
});

test("a framed lesson's links leave the host's Back button alone", async ({ lab, page, context }) => {
  const body = `<link rel="icon" href="data:,"><iframe width="1200" height="800" src="./#/learn"></iframe>`;
  await context.route("**/notes.html", (route) => route.fulfill({ contentType: "text/html", body }));
  await page.goto(`${lab.url}notes.html`);
  const entries = await page.evaluate(() => history.length);
  const frame = page.frameLocator("iframe");
  await frame.getByRole("link", { name: "Why bursts?" }).click();
  await expect(frame.getByRole("heading", { name: "Why bursts?" })).toBeVisible();
  expect(await page.evaluate(() => history.length)).toBe(entries);
});

/** The share of a PDF's paper that is nearly black. */
function darkShare(pdf: Buffer): number {
  const greys = execFileSync("pdftoppm", ["-gray", "-r", "30", "-"], { input: pdf });
  return greys.filter((grey) => grey < 60).length / greys.length;
}

test("charts print light from a dark page, and are dark again afterwards", async ({ lab, page }) => {
  await page.emulateMedia({ colorScheme: "dark" });
  await lab.open("#/disks");
  await lab.settled();
  const corner = (canvas: HTMLCanvasElement) => canvas.getContext("2d")?.getImageData(0, 0, 1, 1).data ?? [];
  const isDark = async () => {
    const { 0: red, 3: opacity } = await page.locator("canvas").last().evaluate(corner);
    return red < 80 && opacity === 255;
  };
  await expect.poll(isDark).toBe(true);
  expect(darkShare(await page.pdf())).toBeLessThan(0.01);
  await expect.poll(isDark).toBe(true);
});

test("a printed page has its link and no controls", async ({ lab, page }) => {
  await lab.open(CONDOR);
  await page.emulateMedia({ media: "print" });
  await expect(page.locator("footer")).toContainText(page.url(), { useInnerText: true });
  await expect(lab.button("Copy link")).toBeHidden();
  await expect(lab.chart("loss").locator("canvas")).toBeVisible();
});

test.describe(() => {
  test.use({ allowsErrors: true });

  test("the security policy stops foreign requests and inline scripts", async ({ lab, page }) => {
    const other = await serve();
    await lab.open(CONDOR);
    const outcome = await page.evaluate(async (url) => {
      document.body.append(Object.assign(document.createElement("script"), { textContent: "document.title = 'ran'" }));
      return [
        await fetch(url, { mode: "no-cors" }).then(
          () => "sent",
          () => "stopped",
        ),
        document.title === "ran",
      ];
    }, other.url);
    other.close();
    expect(outcome).toEqual(["stopped", false]);
  });
});

test("the main flow works in Firefox", async ({ site }) => {
  const browser = await puppeteer.launch({ browser: "firefox", executablePath: process.env.FIREFOX });
  try {
    const page = await browser.newPage();
    const shows = (text: string) =>
      page.waitForFunction((text) => document.body.textContent.includes(text), { timeout: 60_000 }, text);
    await page.goto(site + CONDOR);
    await shows("About 1 block in 59 is lost within a year");
    await page.click('[name="parity"]', { count: 3 });
    await page.keyboard.type("2");
    await shows(commandLine("run", "#/lifetime?chain=exact&parity=2").summary);
    expect(await page.evaluate(() => location.hash)).toContain("parity=2");
    await page.waitForFunction(() => (document.querySelector("canvas")?.toDataURL().length ?? 0) > 10_000);
    await page.evaluate(() => history.back());
    await shows("58.6 years");
  } finally {
    await browser.close();
  }
});
