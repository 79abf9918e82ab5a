// What the page says of its own state is true.
import { expect, test } from "./fixtures.js";

test("a chart that is saved before the work ends says so", async ({ lab, page }) => {
  await lab.open("#/system?fail=disk:2%,host:1%&groups=99&margin=0.5%");
  await expect.poll(() => lab.value("any_loss")).toBeGreaterThan(0);
  // The first estimates are too rough to draw.
  await expect(page.getByRole("status")).not.toContainText("may be far off", { timeout: 30_000 });
  await lab.button("Stop").click();
  await expect(page.locator("main")).not.toContainText(/being (estimated|simulated)/);
  const id = (await page.locator(".stage [data-chart]").getAttribute("data-chart")) ?? "";
  for (const format of ["CSV", "SVG"]) {
    expect((await lab.download(id, format)).toString()).toContain("Saved before the work was finished");
  }
  await lab.open("#/disks");
  await lab.settled();
  expect((await lab.download("loss", "CSV")).toString()).not.toContain("Saved before");
});

test("sweeps download under names of their own", async ({ lab, page }) => {
  const names = new Set<string>();
  for (const sweep of ["parity:1..3", "data:2..4", "data:2..4&by=parity:1..2", "data:2..4&plot=window_loss"]) {
    await lab.open(`#/disks?sweep=${sweep}`);
    await lab.settled();
    const started = page.waitForEvent("download");
    await lab.download("sweep", "CSV");
    names.add((await started).suggestedFilename());
  }
  expect(names.size).toBe(4);
  expect(names).toContain("churnlab-disks-block-lost-within-a-year-by-parity-disks.csv");
});

test("the form says how it read a yearly rate", async ({ lab, page }) => {
  await lab.open("#/system?fail=disk:1.57,host:3.45%/32mo,rack:1%&margin=50%");
  await expect(page.locator(".read-back")).toHaveText([/^1\.57 is read as 157% a year/, /is read as 1\.31% a year/]);
});
