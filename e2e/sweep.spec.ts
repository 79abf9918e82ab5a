import { commandLine, expect, test } from "./fixtures.js";

test("a field can be varied, drawn, and one of its points opened", async ({ lab, page }) => {
  await lab.open("#/disks?parity=3");
  await lab.button("Vary this: parity").click();
  await expect(page).toHaveURL(/sweep=parity:0\.\.6/);
  await lab.field("sweep").fill("parity:1..3");
  await lab.button("Vary this: repair").click();
  await page.getByText("Choose what to draw").click();
  await lab.button("Backblaze’s formula").click();
  await lab.settled();
  await expect(page.getByRole("status")).toContainText("“Backblaze’s formula” runs from");
  const points = commandLine("run", page.url()).sweep;
  const rows = (await lab.download("sweep", "CSV")).toString().trim().split("\n").slice(1);
  expect(rows).toHaveLength(6);
  expect(Number(rows[0].split(",")[2]) / points[0].window_loss).toBeCloseTo(1, 9);

  await lab.chart("sweep").locator("canvas").focus();
  await page.keyboard.press("ArrowRight");
  await page.keyboard.press("Enter");
  await expect(lab.field("parity")).toHaveValue("1");
  await expect(lab.field("sweep")).toHaveCount(0);
});

test("a bad sweep keeps what was typed, and a good one embeds", async ({ lab, page }) => {
  await lab.open("#/disks?sweep=parity:1..3");
  await lab.field("sweep").fill("parity:3..1");
  await expect(page.getByRole("alert")).toContainText("ends before it starts");
  await expect(lab.field("sweep")).toHaveValue("parity:3..1");
  await lab.open("#/disks?sweep=parity:1..3&embed=1&chart=sweep&controls=data");
  await expect(lab.chart("sweep").locator("canvas")).toBeVisible();
});
