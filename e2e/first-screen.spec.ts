// What a visitor meets first: the navigation, the answer, the living block and the tables of laws.
import { CONDOR, commandLine, expect, test } from "./fixtures.js";

const PAPERS = ["Lifetime", "Lifetime designer", "Traffic", "Mixing", "Partner age", "Disk formulas"];

// The examples of the peer network and cluster pages are slow, so those pages' own tests check theirs.
for (const name of ["Your log", ...PAPERS]) {
  test(`${name} has its sentence, numbers and main chart on the first screen`, async ({ lab, page }) => {
    await lab.open("#/papers");
    await lab.goTo(name);
    await lab.expectAnswerOnFirstScreen();
    if (PAPERS.includes(name)) {
      await expect(page.locator(".left-out")).toContainText("This model leaves out");
      await expect(page.locator(".left-out a").first()).toHaveAttribute("href", /^#\/(network|system)\?/);
    }
  });
}

test("the navigation is one line at 1,024 px", async ({ lab, page }) => {
  await page.setViewportSize({ width: 1024, height: 768 });
  await lab.open(CONDOR);
  const tops = await page.locator("header a").evaluateAll((all) => all.map((a) => a.getBoundingClientRect().top));
  expect(tops.length).toBeGreaterThanOrEqual(10);
  expect(Math.max(...tops) - Math.min(...tops)).toBeLessThan(10);
});

test("the block lives by itself, and rests while the tab is hidden", async ({ lab, page }) => {
  await lab.open(CONDOR);
  const block = page.locator(".living");
  await expect(block).not.toHaveAttribute("data-moves", "1");
  await page.evaluate(() => {
    Object.defineProperty(document, "hidden", { value: true });
    document.dispatchEvent(new Event("visibilitychange"));
  });
  await expect(block).not.toHaveClass(/running-now/);
  await expect(block.locator(".story")).toHaveAttribute("aria-live", "polite");
});

test("with reduced motion it waits, and peers can be knocked out until it is lost", async ({ lab, page }) => {
  await page.emulateMedia({ reducedMotion: "reduce" });
  await lab.open("#/lifetime?data=2&parity=1&on=1y&keep=0");
  const story = page.locator(".story");
  await expect(lab.button("Let it run")).toBeVisible();
  await page.locator(".living .peer").first().click();
  await expect(story).toContainText("Peer 1 left. 2 of 3 fragments are online");
  await lab.button("Next event").press("Enter");
  await expect(story).toContainText("on a new peer. 3 of 3");
  await lab.button("Knock a peer out").press("Enter");
  await lab.button("Knock a peer out").press("Enter");
  await expect(story).toContainText("The block is lost");
});

test("on-times are edited as a table, or as a Weibull law", async ({ lab, page }) => {
  await lab.open("#/lifetime?parity=2&on=2h");
  await lab.button("Add a phase").click();
  await expect(page).toHaveURL(/on=0.8:2h,0.2:1d/);
  await page.getByLabel("Session length, row 2: Share of sessions").fill("0.8");
  await expect(page.getByRole("alert")).toContainText("sum to 1.6");
  await lab.button("Make the shares add up").click();
  await lab.expectValue("lifetime_hours", commandLine("run", "#/lifetime?parity=2&on=0.5:2h,0.5:1d").lifetime_hours);
  await lab.button("Weibull law").click();
  await expect(page).toHaveURL(/on=weibull:0.5:6.5h/);
  await expect(page.locator(".sketch")).toContainText(/mean 13 hours. The fit is within \d/);
});

test("a backup profile can be removed from its table", async ({ lab, page }) => {
  await lab.open("#/backup?simulate=1d");
  await lab.button("Kinds of peer: remove row 4").click();
  await expect(page).toHaveURL(/profiles=0.154:forever:0.95,0.384:1.5y-3.5y:0.87,0.462:3mo-18mo:0.75&/);
});

test("on a phone the main chart stays in view beside the form, and nowhere else", async ({ lab, page }) => {
  await page.setViewportSize({ width: 390, height: 800 });
  await lab.open("#/lifetime");
  await lab.settled();
  const chart = page.locator(".lead canvas");
  await lab.field("horizon").scrollIntoViewIfNeeded();
  await expect(chart).toBeInViewport({ ratio: 0.9 });
  for (const later of [".beside", ".part"]) {
    await page
      .locator(later)
      .first()
      .evaluate((element) => element.scrollIntoView());
    await expect(chart).not.toBeInViewport();
  }
});
