import type { Locator, Page } from "@playwright/test";
import { commandLine, expect, type Lab, test } from "./fixtures.js";

interface Lesson {
  id: string;
  right: string;
  /** The first control, and its value at the chart's second point. */
  along: [string, string];
  solution: Record<string, string>;
}

const LESSONS: Lesson[] = [
  { id: "codes", right: "The erasure code", along: ["parity", "2"], solution: { parity: "4" } },
  { id: "repair", right: "Thousands of times as long", along: ["parity", "5"], solution: { parity: "6" } },
  { id: "churn", right: "Where short and long sessions mix", along: ["parity", "2"], solution: { parity: "9" } },
  { id: "bursts", right: "2 or 3 times as fast as that", along: ["peers", "300"], solution: { peers: "100000" } },
  { id: "mixing", right: "About 40 times as long", along: ["peers", "9"], solution: { peers: "21" } },
  { id: "age", right: "The old peers, but not the newcomers", along: ["grace", "2h"], solution: { grace: "6h" } },
  { id: "waiting", right: "Dozens", along: ["timeout", "10min"], solution: { timeout: "8h" } },
  { id: "together", right: "About once in 500 years", along: ["layout", "4"], solution: { layout: "12" } },
  { id: "copysets", right: "About 60,000 times as often", along: ["groups", "2000"], solution: { groups: "2000" } },
  { id: "sleep", right: "A small part", along: ["daily", "6h"], solution: { daily: "24h", parity: "12" } },
  { id: "backlog", right: "A large part of all blocks is lost", along: ["uplink", "2"], solution: { uplink: "4" } },
];
const JARGON =
  /[{}]|Pin A|phase|exponential|share of stays|fluid|\brank|RLNC|Solomon|×\s10|rebuild|seed|parity|quorum/i;
const KEY = "churnlab.lessons";

const stored = (page: Page): Promise<string | null> => page.evaluate((key) => localStorage.getItem(key), KEY);
const tab = (page: Page, name: string): Locator => page.getByRole("navigation").getByRole("link", { name });

/** All that a lesson says to the eye, to a screen reader and in tooltips. */
function words(page: Page): Promise<string> {
  return page.locator("article").evaluate((article) => {
    const named = [...article.querySelectorAll("[aria-label], [title]")];
    const names = named.flatMap((element) => [element.getAttribute("aria-label"), element.getAttribute("title")]);
    return [article.textContent, ...names].join("\n");
  });
}

/** Where the second point of a chart is on the screen, which the arrow keys find. */
async function secondPoint(page: Page): Promise<[number, number]> {
  const canvas = page.locator(".graphs canvas").first();
  await canvas.scrollIntoViewIfNeeded();
  await canvas.press("ArrowRight");
  await expect(page.locator(".read-out")).toBeVisible();
  const first = await page.locator(".pointer circle").getAttribute("cx");
  await canvas.press("ArrowRight");
  await expect(page.locator(".pointer circle")).not.toHaveAttribute("cx", first ?? "");
  const ring = await page.locator(".pointer circle").boundingBox();
  await canvas.press("Escape");
  if (!ring) throw new Error("the point has no ring");
  return [ring.x + ring.width / 2, ring.y + ring.height / 2];
}

/** Whatever would need scrolling: the window, or a card that cuts its contents off. */
function overflowing(page: Page): Promise<string[]> {
  return page.evaluate(() => {
    const boxes = [document.documentElement, ...document.querySelectorAll(".projector .card")];
    const isCut = (box: Element) => box.scrollHeight > box.clientHeight + 1 || box.scrollWidth > box.clientWidth + 1;
    return boxes.filter(isCut).map((box) => `${box.className} ${box.scrollHeight} > ${box.clientHeight}`);
  });
}

async function expectToFitAProjector(lab: Lab, { along }: Lesson): Promise<void> {
  const { page } = lab;
  await page.setViewportSize({ width: 1280, height: 720 });
  await page.getByRole("link", { name: "Projector view" }).click();
  await expect(page.locator("header")).toBeHidden();
  for (const step of await page.locator(".bar button", { hasNotText: "Goal" }).all()) {
    await step.click();
    await lab.settled();
    await expect(page.locator(".reveal, .guess [aria-pressed=true]")).toHaveCount(0);
    expect(await overflowing(page)).toEqual([]);
  }
  await lab.button("Show the answer").click();
  await expect(page.locator(".reveal")).toHaveCSS("font-size", /^22/);
  expect(await overflowing(page)).toEqual([]);
  await lab.button("Goal").click();
  await lab.settled();
  await expect(page.getByRole("heading", { name: "Goal met" })).toBeVisible();
  expect(await overflowing(page)).toEqual([]);
  await page.mouse.click(...(await secondPoint(page)));
  await expect(lab.field(along[0])).toHaveValue(along[1]);
  await expect(page).toHaveURL(/view=projector/);
}

test.describe("on a phone", () => {
  test.use({ viewport: { width: 390, height: 740 }, hasTouch: true });

  // One visit does for both screens, since the simulations behind a lesson's charts are the cost.
  for (const lesson of LESSONS) {
    const { id, right, along, solution } = lesson;
    test(`the ${id} lesson asks, reveals, takes a tap, ticks off its goal and fits a projector`, async ({
      lab,
      page,
    }) => {
      await lab.open(`#/learn?lesson=${id}`);
      await lab.settled();
      await expect(page.locator(".experiment, .reveal")).toHaveCount(0);
      await page.locator(".term").first().tap();
      await expect(page.locator(".meaning")).toBeVisible();
      expect(await words(page)).not.toMatch(JARGON);
      await lab.button(right).tap();
      await expect(page.locator(".reveal")).toContainText(/^Right\. .*\d/);
      await expect(page.getByRole("status")).toContainText(/\d/);
      await lab.settled();
      await expect(page.getByRole("heading", { name: "Your goal" })).toBeVisible();
      expect(await words(page)).not.toMatch(JARGON);
      expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(390);

      await page.touchscreen.tap(...(await secondPoint(page)));
      await expect(page).toHaveURL(new RegExp(`#/learn.*lesson=${id}.*&${along[0]}=`));
      await expect(lab.field(along[0])).toHaveValue(along[1]);
      for (const [key, value] of Object.entries(solution).reverse()) await lab.field(key).fill(value);
      await expect(page.getByRole("heading", { name: "Goal met" })).toBeVisible();
      await expect(page.locator('[aria-current="step"]')).toContainText("✓");
      await expectToFitAProjector(lab, lesson);
    });
  }

  test("the next lesson opens at its heading", async ({ lab, page }) => {
    await lab.open("#/learn?lesson=codes&parity=4");
    await lab.settled();
    await page.getByRole("link", { name: "Next lesson" }).tap();
    const heading = page.getByRole("heading", { name: "2. Eager or lazy repair?" });
    await expect(heading).toBeFocused();
    await lab.settled();
    await expect(heading).toBeInViewport();
  });
});

test("progress outlasts a reload and the full page, reaches another tab, and can be cleared", async ({ lab, page }) => {
  await lab.open("#/learn");
  const other = await page.context().newPage();
  await other.goto(`${lab.url}#/learn?lesson=repair`);
  await lab.button("The copies").click();
  await lab.field("parity").fill("4");
  await expect(tab(other, "Copies or codes?")).toContainText("✓");
  await other.getByRole("button", { name: "About 4 times as long" }).click();
  await expect(other.locator(".reveal")).toContainText(
    "The answer is “Thousands of times as long”. It lives 58.6 years",
  );
  await other.close();
  const all = "churnlab-lessons 1\nguess codes copies\nmet codes\nguess repair few\n";
  await expect.poll(() => stored(page)).toBe(all);

  await page.getByRole("link", { name: "Open the full page" }).click();
  await expect(page).toHaveURL(/#\/lifetime.*parity=4/);
  await page.goBack();
  await expect(lab.button("The copies")).toHaveAttribute("aria-pressed", "true");
  await page.reload();
  await expect(page.locator(".reveal")).toContainText("The answer is “The erasure code”");

  await lab.button("Start again").dblclick();
  await expect(page.locator(".reveal, .experiment")).toHaveCount(0);
  expect(await stored(page)).toBe("churnlab-lessons 1\n");
  await lab.button("Undo").click();
  await expect(lab.field("parity")).toHaveValue("4");
  expect(await stored(page)).toBe(all);
});

for (const { name, text, after, said } of [
  { name: "damaged", text: "{?", after: "churnlab-lessons 1\n{?\nguess codes code\n", said: "kept in this browser" },
  { name: "newer", text: "churnlab-lessons 2\nx", after: "churnlab-lessons 2\nx", said: "a newer Churnlab" },
]) {
  test(`${name} progress is not destroyed`, async ({ lab, page }) => {
    await lab.open("#/learn");
    await page.evaluate(([key, value]) => localStorage.setItem(key, value), [KEY, text]);
    await lab.button("The erasure code").click();
    await expect(page.locator(".reveal")).toContainText("Right.");
    await expect(page.locator(".keeping")).toContainText(said);
    expect(await stored(page)).toBe(after);
  });
}

test("a lesson works where storage is blocked", async ({ lab, page }) => {
  await page.addInitScript(() => {
    const get = () => {
      throw new DOMException("blocked", "SecurityError");
    };
    Object.defineProperty(window, "localStorage", { get });
  });
  await lab.open("#/learn");
  await lab.button("The erasure code").click();
  await tab(page, "Why mix?").click();
  await tab(page, "Copies or codes?").click();
  await expect(page.locator(".reveal")).toContainText("Right.");
  await expect(page.locator(".keeping")).toContainText("does not let the page save");
});

test("the command line judges the copied link as the page does", async ({ lab, page, context }) => {
  await context.grantPermissions(["clipboard-read", "clipboard-write"]);
  await lab.open("#/learn?lesson=repair&parity=x&groups=3");
  await expect(page.getByRole("alert")).toContainText("Spare fragments is “x”");
  await expect(page.getByText("groups has no effect here")).toBeVisible();
  await lab.field("parity").fill("6");
  await expect(page.getByRole("heading", { name: "Goal met" })).toBeVisible();
  await lab.button("Copy link").click();
  await expect(lab.button("Copied")).toBeVisible();
  const results = commandLine("run", await page.evaluate(() => navigator.clipboard.readText()));
  expect(results).toMatchObject({ lesson: "repair", met: true });
  expect(await page.getByRole("status").textContent()).toBe(results.standing);
});

test("a hundred blocks die one by one, or all at once with reduced motion", async ({ lab, page }) => {
  const lost = page.locator(".crowd .lost");
  await lab.open("#/learn?lesson=repair");
  await lab.button("Run with repair at 4 missing").click();
  await expect(page.locator(".crowd .story")).toContainText(/after .*, [1-9]\d? of the 100 are lost/);
  await page.emulateMedia({ reducedMotion: "reduce" });
  await lab.button("Run with repair at 4 missing").click();
  const counts = new Set<number>();
  await expect.poll(async () => counts.add(await lost.count()).has(100), { intervals: [10] }).toBe(true);
  expect([...counts].filter((count) => count % 100 !== 0)).toEqual([]);
  await expect(page.locator(".crowd .story")).toContainText(/the 100 blocks lived [2-4](\.\d+)?\sdays on average/);
  await expect(page.locator(".crowd canvas")).toHaveAttribute("aria-label", /Its blocks: from 1 at .* to 100 at/);
});

test("a block can be cut, damaged and repaired by keyboard, until too much is gone", async ({ lab, page }) => {
  const press = (name: string | RegExp) => page.locator(".cut").getByRole("button", { name }).press("Enter");
  await lab.open("#/learn");
  await press("Cut it into fragments");
  for (const fragment of [1, 2, 4]) await press(`Destroy fragment ${fragment}`);
  await expect(page.locator(".tiles")).toContainText("××E×");
  await press("Repair");
  await expect(page.locator(".tiles")).toContainText("KEEP");
  for (const fragment of [1, 2, 3, 7]) await press(`Destroy fragment ${fragment}`);
  await expect(page.getByText("The block is lost.")).toBeVisible();
  await expect(lab.button("Repair")).toBeDisabled();
});

test("the other pictures answer to the reader", async ({ lab, page }) => {
  await lab.open("#/learn?lesson=copysets");
  for (const disk of [1, 2, 3]) await lab.button(`Fail disk ${disk}`).click();
  await expect(page.getByText(/Scattering loses 1\sblock, and the groups lose none/)).toBeVisible();
  await tab(page, "Offline is not lost").click();
  await page.getByRole("slider", { name: "Time-out" }).press("End");
  await expect(page.getByText(/A time-out of 6\shours starts a repair for \d of/)).toBeVisible();
  await tab(page, "Why mix?").click();
  const afterSomeSteps = async () => {
    for (let step = 0; step < 4; step++) await lab.button("Step").click();
    return page.locator(".lane svg").first().getAttribute("aria-label");
  };
  const first = await afterSomeSteps();
  await lab.button("Another game").click();
  await expect(page.locator("[data-step]")).toHaveAttribute("data-step", "0");
  expect(await afterSomeSteps()).not.toBe(first);
});
