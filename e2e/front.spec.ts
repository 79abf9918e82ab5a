// The front page, at the bare address.
import { expect, test } from "./fixtures.js";

const DOORS = ["Design a peer network", "Check a cluster", "Measure your log", "Learn or teach"];

test("its words and doors work before any WebAssembly has loaded", async ({ lab, page }) => {
  let allow = () => {};
  const isAllowed = new Promise<void>((done) => {
    allow = done;
  });
  await page.route("**/*.wasm*", (route) => isAllowed.then(() => route.continue()));
  await page.goto(lab.url, { waitUntil: "commit" });
  for (const name of DOORS) await expect(page.getByRole("link", { name })).toBeInViewport({ ratio: 1 });
  await expect(page.getByText("Loading Churnlab")).toBeHidden();
  await page.getByRole("link", { name: "Check a cluster" }).click();
  await expect(page.getByText("Loading Churnlab")).toBeVisible();
  await expect(page.getByRole("link", { name: "Check a cluster" })).toBeHidden();
  allow();
  await expect(page.getByRole("heading", { level: 1 })).toHaveText("Is my cluster safe?");
});

test("its block lives, and its links lead back to each page as it was left", async ({ lab, page }) => {
  await lab.open();
  await expect(page.locator(".living")).toBeInViewport({ ratio: 1 });
  await expect(page.locator(".living")).not.toHaveAttribute("data-moves", "1");
  expect(page.url()).toBe(lab.url);
  await page.getByRole("link", { name: "disk formulas" }).click();
  await lab.field("parity").fill("5");
  await page.getByRole("link", { name: "Churnlab" }).click();
  await expect(page.getByRole("heading", { level: 1 })).toBeFocused();
  await expect(page).toHaveTitle("Churnlab");
  await expect(page.locator(".living")).toBeVisible();
  await page.getByRole("link", { name: "disk formulas" }).click();
  await expect(lab.field("parity")).toHaveValue("5");
  await page.goBack();
  await expect(page.getByRole("link", { name: DOORS[0] })).toBeVisible();
});
