import type { Frame } from "@playwright/test";
import { expect, type Lab, test } from "./fixtures.js";

/** Opens course notes that hold some HTML, and gives their frame. */
async function inNotes({ page, url }: Lab, html: string): Promise<Frame> {
  const body = `<!doctype html><link rel="icon" href="data:,"><body style="margin:0">${html}`;
  await page.context().route("**/notes.html", (route) => route.fulfill({ contentType: "text/html", body }));
  await page.goto(`${url}notes.html`);
  return page.frames()[1];
}

const sideways = (): number => document.documentElement.scrollWidth - document.documentElement.clientWidth;

test("an embed can leave its sentence out, but not its errors", async ({ lab, page, context }) => {
  await context.grantPermissions(["clipboard-read", "clipboard-write"]);
  await lab.open("#/lifetime?chain=exact");
  await lab.menu("loss");
  await page.getByLabel("without the sentence").check();
  await lab.button("Embed").click();
  await expect(lab.button("Copied")).toBeVisible();
  const code = await page.evaluate(() => navigator.clipboard.readText());
  await page.setViewportSize({ width: 320, height: 700 });
  const frame = await inNotes(lab, code);
  await expect(frame.locator("canvas")).toBeVisible();
  await expect(frame.locator(".answer")).toHaveCount(0);
  expect([await page.evaluate(sideways), await frame.evaluate(sideways)]).toEqual([0, 0]);
  await frame.locator('[name="parity"]').pressSequentially("x");
  await expect(frame.getByRole("alert")).toContainText("Parity fragments is");
  await expect(frame.locator('[name="parity"]')).toBeFocused();
});

for (const [link, shown] of [
  ["#/lifetime?embed=1&chart=block&controls=parity,on,chain", ".living"],
  ["#/replenish?embed=1&chart=film&controls=peers", ".player"],
  ["#/system?layout=rack:2,host:3,disk:24&embed=1&chart=layout&controls=layout,fail,outage", ".diagram"],
  ["#/network?peers=nas:20,laptop:20&embed=1&chart=network&controls=peers", ".network"],
  ["#/disks?sweep=parity:1..3&by=data:4..5&embed=1&chart=sweep&controls=afr", "canvas"],
  ["#/learn?lesson=repair&parity=5&embed=1", ".graphs canvas"],
]) {
  test(`${link} fits a phone`, async ({ lab, page }) => {
    await lab.open(link);
    await page.locator(shown).first().waitFor();
    for (const width of [390, 320]) {
      await page.setViewportSize({ width, height: 680 });
      await expect.poll(() => page.evaluate(sideways), { timeout: 5000 }).toBe(0);
    }
  });
}

test("an embedded lesson stands alone, whole or as one chart", async ({ lab, page }) => {
  await lab.open("#/learn?lesson=repair&embed=1&sentence=no");
  await expect(page.getByRole("navigation")).toHaveCount(0);
  await lab.button("About 4 times as long").click();
  await expect(page.locator(".reveal")).toHaveCount(0);
  await lab.button("Show the answer").click();
  await expect(page.locator(".reveal")).toContainText("The answer is");
  await expect(page.getByRole("link")).toHaveAttribute("href", /#\/learn\?v=1&lesson=repair$/);

  await lab.open("#/learn?lesson=repair&embed=1&chart=life");
  await expect(page.locator("figure")).toHaveAttribute("data-chart", "life");
  await expect(page.locator(".guess, .living")).toHaveCount(0);
  await lab.field("parity").fill("6");
  await expect(page.getByRole("heading", { name: "Goal met" })).toBeVisible();
  await expect(page).toHaveURL(/parity=6.*embed=1/);
});
