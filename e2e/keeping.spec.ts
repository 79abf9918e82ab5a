// Nothing that a visitor made is dropped without a word.
import type { Locator } from "@playwright/test";
import { expect, test } from "./fixtures.js";

async function openFirstPoint(chart: Locator): Promise<void> {
  await chart.locator("canvas").focus();
  await chart.locator("canvas").press("ArrowRight");
  await chart.locator("canvas").press("Enter");
}

test("pins outlast a click on a sweep's point, and the way to the system page", async ({ lab, page }) => {
  await lab.open("#/disks?data=4&pin=data=4;parity=2&sweep=parity:1..3");
  await lab.settled();
  await openFirstPoint(lab.chart("sweep"));
  await expect(lab.field("parity")).toHaveValue("1");
  await expect(lab.button("Edit Option 2")).toBeVisible();
  await page.getByRole("link", { name: "Add hosts, racks and outages" }).click();
  await expect(page.getByRole("row", { name: "Parity fragments 1 2" })).toBeVisible();
});

test("a point of an embedded sweep opens in a tab of its own", async ({ lab, page, context }) => {
  await lab.open("#/disks?sweep=parity:1..3&embed=1&chart=sweep&controls=data");
  await lab.settled();
  const opened = context.waitForEvent("page");
  await openFirstPoint(lab.chart("sweep"));
  await expect((await opened).locator('[name="parity"]')).toHaveValue("1");
  await expect(page).toHaveURL(/embed=1/);
});

test("the Vary box can be emptied and typed in again", async ({ lab, page }) => {
  await lab.open("#/disks?sweep=parity:1..3");
  await lab.field("sweep").fill("");
  await expect(page.getByRole("alert")).toContainText("needs a key and its values");
  await page.keyboard.type("data:2..4");
  await expect(page.getByRole("status")).toContainText("at data=2");
});

test("an old answer's buttons and points wait while the form is invalid", async ({ lab, page }) => {
  await lab.open("#/lifetime");
  await lab.settled();
  await lab.field("parity").fill("6");
  await lab.field("off").fill("12");
  await expect(lab.button("Switch to the exact count")).toBeDisabled();
  await openFirstPoint(lab.chart("parity"));
  await expect(lab.field("off")).toHaveValue("12");
  await lab.field("off").fill("12h");
  await page.getByRole("link", { name: "Switch to the exact count" }).click();
  await expect(page).toHaveURL(/parity=6.*off=12h.*chain=exact/);
});

test("Back returns to the place on the papers page, and its tab to the top", async ({ lab, page }) => {
  await lab.open("#/papers");
  const link = page.locator(".papers a").last();
  await link.click();
  await expect(page.getByRole("form", { name: "Parameters" })).toBeVisible();
  await page.goBack();
  await expect(link).toBeInViewport();
  await link.click();
  await lab.goTo("Overview");
  await expect(link).toBeVisible();
  await expect(page.getByRole("heading", { level: 1 })).toBeInViewport();
});

test("opening a pin keeps the sweep, and pins the values that it replaced", async ({ lab }) => {
  await lab.open("#/disks?data=4&pin=data=6&sweep=parity:1..3");
  await lab.button("Edit Option 2").click();
  await expect(lab.field("data")).toHaveValue("6");
  await expect(lab.field("sweep")).toHaveValue("parity:1..3");
  await lab.button("Edit Option 1").click();
  await expect(lab.field("data")).toHaveValue("4");
});
