import { expect, test } from "./fixtures.js";

const LESSONS = [
  { id: "codes", right: "The erasure code", key: "parity", value: "4" },
  { id: "repair", right: "Over 1,000 times", key: "parity", value: "6" },
  { id: "churn", right: "Where brief and long sessions mix", key: "parity", value: "9" },
  { id: "bursts", right: "Over 2 times", key: "peers", value: "100000" },
  { id: "mixing", right: "Over 1,000 times", key: "peers", value: "22" },
  { id: "age", right: "The old peers, but not the newcomers", key: "grace", value: "1w" },
  { id: "waiting", right: "10 to 1,000 times", key: "timeout", value: "8h" },
  { id: "together", right: "Over 1,000 times", key: "layout", value: "rack:12,disk:8" },
  { id: "copysets", right: "100 to a million times", key: "groups", value: "2000" },
];

for (const { id, right, key, value } of LESSONS) {
  test(`the ${id} lesson asks, reveals, and ticks off its goal`, async ({ lab, page }) => {
    await lab.open(`#/learn?lesson=${id}`);
    await expect(page.locator("canvas")).toHaveCount(0);
    await expect(page.locator(".opening > .card")).toHaveCount(2);
    await page.locator(".term").first().click();
    await expect(page.locator(".meaning")).toBeVisible();
    await lab.button(right).click();
    await expect(page.locator(".reveal")).toContainText(/^Right\. .*\d/);
    await expect(page.locator("article")).not.toContainText(/[{}[\]]/);
    await expect(page.getByRole("status")).toContainText(/\d/);
    await expect(page.getByRole("heading", { name: "Your goal" })).toBeVisible();
    if (key === "layout") await page.getByText("As text").click();
    await lab.field(key).fill(value);
    await expect(page.getByRole("heading", { name: "Goal met" })).toBeVisible();
    await expect(page.locator('[aria-current="step"]')).toContainText("✓");
    await expect(page.locator("canvas")).toHaveCount(1);
    await page.getByRole("link", { name: /Open the full page/ }).click();
    await expect(lab.field(key)).toHaveValue(value);
  });
}

test("a wrong guess is corrected", async ({ lab, page }) => {
  await lab.open();
  await page.getByRole("link", { name: "Learn or teach" }).click();
  await page.getByRole("link", { name: /Eager or lazy/ }).click();
  await lab.button("Under 10 times").click();
  await expect(page.locator(".reveal")).toContainText(
    "The answer is “Over 1,000 times”. It falls from 58.6 years to 3.35 days",
  );
});

test("a block can be cut, damaged and rebuilt by keyboard, until too much is gone", async ({ lab, page }) => {
  const press = (name: string | RegExp) => page.getByRole("button", { name }).press("Enter");
  await lab.open("#/learn");
  await press("Cut it into fragments");
  for (const fragment of [1, 2, 4]) await press(`Destroy fragment ${fragment}`);
  await expect(page.locator(".tiles")).toContainText("××E×");
  await press("Rebuild");
  await expect(page.locator(".tiles")).toContainText("KEEP");
  for (const fragment of [1, 2, 3, 7]) await press(`Destroy fragment ${fragment}`);
  await expect(page.getByText("The block is lost.")).toBeVisible();
  await expect(lab.button("Rebuild")).toBeDisabled();
});

test("the disks and the bars answer to the reader", async ({ lab, page }) => {
  await lab.open("#/learn?lesson=copysets");
  await page.getByLabel("Keep each block").check();
  for (const disk of [1, 2, 3]) await lab.button(`Fail disk ${disk}`).click();
  await expect(page.getByText("0 need repair at once. Lost: 32.")).toBeVisible();
  await lab.open("#/learn?lesson=waiting");
  await page.getByRole("slider", { name: "Time-out" }).press("End");
  await expect(page.getByText(/left unrepaired for 6 hours/)).toBeVisible();
});
