import { commandLine, expect, test } from "./fixtures.js";

test("the cheapest design is found, and a click on the map opens a design", async ({ lab, page }) => {
  await lab.open("#/design");
  await lab.settled();
  await lab.expectValue("best.loss", commandLine("run", "#/design").best.loss);
  const map = lab.chart("map").locator("canvas");
  const box = await map.boundingBox();
  await map.click({ position: { x: (box?.width ?? 0) - 30, y: (box?.height ?? 0) - 55 } });
  await expect(page).toHaveURL(/#\/lifetime\?v=1&data=4&parity=8&repair_at=1&repair=central/);
  await page.goBack();
  await lab.field("max_loss").fill("1e-40");
  await expect(page.getByRole("status")).toContainText("No design meets the targets. The closest is");
  await lab.field("parity_max").fill("64");
  await expect(page.getByRole("alert")).toContainText("the limit is");
});

test("a wide search is pruned, and says so", async ({ lab, page }) => {
  await lab.open("#/design?on=9mo&keep=0&download=1h&upload=10min&data_max=8&parity_max=30&max_loss=1e-15");
  await lab.settled();
  await expect(page.getByRole("status")).toContainText("The cheapest design that meets the targets is 8+");
  await expect(page.getByText("Of 10,695 designs")).toContainText("The rest were ruled out");
});

test("the navigation opens a design for a collection, and the search can be widened", async ({ lab, page }) => {
  await lab.open("#/papers");
  await lab.goTo("Lifetime designer");
  await expect(page).toHaveURL(/loss_of=collection.*chain=exact/);
  await expect(page.getByRole("status")).toContainText("The chance of losing any of the 100 TB within a year");
  await expect(page.locator(".note")).toContainText("on the edge of the search");
  await page.getByRole("link", { name: "Widen the search" }).click();
  await expect(lab.field("data_max")).toHaveValue("8");
});

test("up to four pins are overlaid, listed and carried by the link", async ({ lab, page }) => {
  await lab.open("#/lifetime");
  for (const parity of ["2", "3", "5", "6"]) {
    await lab.button("Pin to compare").click();
    await lab.field("parity").fill(parity);
  }
  await expect(lab.button("Pin to compare")).toHaveCount(0);
  await lab.open(new URL(page.url()).hash);
  await lab.settled();
  await expect(page.getByRole("row", { name: "Parity fragments 6 4 2 3 5" })).toBeVisible();
  await expect(page.getByRole("row", { name: /Data fragments/ })).toHaveCount(0);
  expect(await lab.series("loss")).toEqual(["Option 1", "Option 2", "Option 3", "Option 4", "Option 5"]);
  await lab.button("Edit Option 3").click();
  await lab.expectValue("lifetime_hours", 634.52588455);
  await lab.button("Remove Option 2").click();
  await expect(page.getByRole("row", { name: "Parity fragments 2 6 3 5" })).toBeVisible();
});

test("the disk page has presets, causes and what matters most", async ({ lab, page }) => {
  await lab.open("#/disks");
  await lab.button("Backblaze").click();
  await lab.expectValue("window_loss", 7.354e-12, 1e-4);
  await expect(page.getByText(/straddle a boundary/)).toBeVisible();
  await lab.field("ure").fill("1e-15");
  await lab.field("site_loss").fill("1e-4");
  await lab.settled();
  expect(await lab.series("causes")).toEqual(["Failed disks", "Read errors", "Loss of the site"]);
  expect(await lab.series("sensitivity")).toEqual(["Halved", "Doubled"]);
});

test("moving between pages keeps data, parity and threshold", async ({ lab, page }) => {
  await lab.open("#/lifetime?data=3&parity=5&repair_at=2");
  for (const question of [
    "What if I just have disks?",
    "Which design meets my target?",
    "How much repair bandwidth?",
  ]) {
    await page.getByTitle(question).click();
    await expect(page.getByRole("heading", { level: 1 })).toHaveText(question);
  }
  await expect(page).toHaveURL(/data=3&parity=5&repair_at=2&/);
});
