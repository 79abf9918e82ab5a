import fs from "node:fs";
import { AxeBuilder } from "@axe-core/playwright";
import type { Locator, Page } from "@playwright/test";
import { commandLine, expect, test } from "./fixtures.js";

type Entry = { links: string[]; figures: string[] };

const entries = (): Entry[] => commandLine("run", "#/papers").entries;

function linkTo(figure: string): string {
  const links = entries().flatMap((entry) => entry.links);
  return links.find((link) => link.includes(`figure=${figure}&`)) ?? "";
}

function printedTable(page: Page): Locator {
  return page.getByRole("group", { name: /^The numbers printed in/ });
}

test("the overview computes an entry's evidence when it is unfolded", async ({ lab, page }) => {
  await lab.open("#/papers");
  const links = await page.locator(".papers .action").evaluateAll((all) => all.map((one) => one.getAttribute("href")));
  expect(links).toEqual(entries().flatMap((entry) => entry.links));
  await expect(page.locator(".papers")).not.toContainText("not public");
  await expect(page.locator(".papers .note")).toContainText("Failure Trace Archive");
  await expect(page.getByRole("table")).toHaveCount(0);

  await page.setViewportSize({ width: 390, height: 800 });
  await lab.button("Compare 18 printed numbers").click();
  const row = printedTable(page).getByRole("row", { name: /threshold 1, exponential fit, parity 2/ });
  await expect(row.getByRole("cell")).toHaveText([/^Lifetime/, "0.78 hours", /838 hours/, /1,070/, "no"]);
  await page.getByRole("listitem").filter({ hasText: "against the data fragments" }).getByRole("button").click();
  await expect(page.getByRole("columnheader", { name: "The game" })).toBeVisible();
  await lab.settled();
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBeLessThanOrEqual(390);
  const { violations } = await new AxeBuilder({ page }).setLegacyMode().include(".printed").analyze();
  expect(violations.map(({ id }) => id)).toEqual([]);

  await page.getByRole("link", { name: "Open Table 3" }).click();
  await expect(page.getByRole("region", { name: "The paper’s figure" })).toContainText("Dandoush");
  await page.goBack();
  await expect(row).toBeVisible();
});

test("an opened figure compares until its values change, and offers the way back", async ({ lab, page }) => {
  await lab.open(linkTo("lifetime-table-4-regenerating"));
  await lab.settled();
  const caption = page.getByRole("region", { name: "The paper’s figure" });
  await expect(caption).toContainText("The equations give far longer lifetimes");
  await expect(printedTable(page).getByRole("row")).toHaveCount(9);
  expect(await lab.series("sweep")).toContain("threshold 2, printed");

  await lab.field("keep").fill("0.5");
  await expect(caption).toContainText("“Returns with its fragment” is no longer the figure’s");
  await expect(printedTable(page)).toHaveCount(0);
  await caption.getByRole("link", { name: "Back to the figure’s values" }).click();
  await expect(printedTable(page)).toContainText("1.607 days");
  await caption.getByRole("link", { name: "All its figures" }).click();
  await expect(page.locator(".papers h2")).toHaveCount(1);
});

test("a loaded log takes the sample's place in the comparison", async ({ lab, page }) => {
  await lab.open(linkTo("availability-figure-1"));
  await expect(printedTable(page)).toContainText("not the paper’s log");
  const buffer = fs.readFileSync("../tests/data/logs/control.avt");
  await lab.field("trace_file").setInputFiles({ name: "control.avt", mimeType: "text/plain", buffer });
  await expect(page).toHaveURL(/fit_nodes=/);
  await expect(printedTable(page).getByRole("row").nth(1).getByRole("cell").last()).toHaveText("no");
});

test("an unknown figure is refused, and the page can go on without it", async ({ lab, page }) => {
  await lab.open("#/disks?figure=lifetime-table-3");
  await expect(page.getByRole("alert")).toContainText("it is redrawn on the page #/lifetime");
  await lab.button("Continue with the values shown").click();
  await expect(page.getByRole("alert")).toHaveCount(0);
  await expect(page).not.toHaveURL(/figure=/);
});
