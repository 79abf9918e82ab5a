import { commandLine, expect, test } from "./fixtures.js";

test("the default network shows the effect, with the command line's counts", async ({ lab, page }) => {
  const expected = commandLine("run", "#/backup");
  await lab.open("#/backup");
  await lab.settled();
  await expect(page.getByRole("status")).toContainText(/chosen by age.*Chosen at random.*spares elders/);
  expect(await lab.value("observers.baby.repairs")).toBe(expected.observers.baby.repairs);
  expect(await lab.value("categories.elder.repairs_per_peer_year")).toBe(
    expected.categories.elder.repairs_per_peer_year,
  );
  expect(await lab.series("selection")).toEqual(["By age", "At random"]);
  expect(await lab.series("repairs")).toEqual(["Newcomers", "Young", "Old", "Elders"]);
  await expect(page.locator('[data-result="cost.repair_hours"]')).toHaveText("77 minutes");
  await lab.field("up_speed").fill("256KiB/s");
  await lab.expectValue("cost.repair_hours", 1024 / 3600);
  await lab.field("quota").fill("10");
  await expect(page.getByRole("alert")).toContainText("64 or more");
});

test("the paper's scale streams its charts and can be stopped", async ({ lab, page }) => {
  await lab.open("#/backup?simulate=1d");
  await lab.button("The paper’s scale").click();
  await expect(page.getByText(/These figures are for the first/)).toBeVisible();
  await lab.button("Stop").click();
  expect(await lab.series("observers")).toContain("baby");
});
