import fs from "node:fs";
import { CONDOR, commandLine, expect, test } from "./fixtures.js";

const CONDOR_LIFETIME = 513683.635303;

test("the example shows Condor 4+4", async ({ lab, page }) => {
  await lab.open(CONDOR);
  await expect(page.getByRole("status")).toContainText("About 1 block in 59 is lost within a year");
  await lab.expectValue("lifetime_hours", CONDOR_LIFETIME);
  await expect(page).toHaveURL(/#\/lifetime\?v=1&data=4&parity=4&.*on=0.592:0.094h,0.408:3.704h/);
  await lab.settled();
  expect(await lab.series("parity")).toContain("8 missing");
  const colours = () =>
    lab
      .chart("loss")
      .locator("canvas")
      .evaluate((canvas: HTMLCanvasElement) => {
        const pixels = canvas.getContext("2d")?.getImageData(0, 0, canvas.width, canvas.height).data.buffer;
        return new Set(new Uint32Array(pixels ?? [])).size;
      });
  await expect.poll(colours).toBeGreaterThan(20);
});

test("a link with no chain keeps the paper's numbers, and offers the exact count", async ({ lab, page }) => {
  await lab.open("#/lifetime?v=1&parity=4");
  await lab.expectValue("lifetime_hours", 238611.796686);
  await expect(page.locator(".note")).toHaveCount(0);
  await page.getByRole("link", { name: "Switch to the exact count" }).click();
  await lab.expectValue("lifetime_hours", CONDOR_LIFETIME);
  await lab.field("show_other_chain").check();
  await expect(page.getByText("the exact lifetime is 2.15 times the paper’s")).toBeVisible();
  await lab.settled();
  expect(await lab.series("loss")).toEqual(["This system", "The paper’s model, at most"]);
});

test("a value with no effect says so at its field", async ({ lab, page }) => {
  await lab.open("#/lifetime?upload=1h");
  await expect(page.getByText("Upload time (1h) has no effect here: only central repair uploads.")).toBeVisible();
  await lab.field("keep").fill("0");
  await expect(page.locator(".field", { has: lab.field("off") })).toContainText("no effect here");
});

test("the browser gives the reference values", async ({ lab, page }) => {
  const rows: { link: string; expect: Record<string, number> }[] = JSON.parse(
    fs.readFileSync("../tests/data/reference.json", "utf8"),
  );
  await lab.open(CONDOR);
  for (const row of rows) {
    await page.goto(lab.url + row.link);
    for (const [key, value] of Object.entries(row.expect).filter(([, value]) => value !== 0)) {
      if (key.startsWith("log10_")) {
        const shown = page.locator(`[data-result="${key.slice(6)}"]`);
        const log10 = async () => {
          const [digits, exponent] = ((await shown.getAttribute("data-value")) ?? "").split("e");
          return Math.log10(Number(digits)) + Number(exponent ?? 0);
        };
        await expect.poll(log10).toBeCloseTo(value, 6);
      } else {
        await lab.expectValue(key, value, key === "loss" ? 1e-6 : 1e-9);
      }
    }
  }
});

test("a preset fills in values, and the copied link shows a colleague the same", async ({ lab, page, context }) => {
  await context.grantPermissions(["clipboard-read", "clipboard-write"]);
  await lab.open("#/lifetime?parity=2");
  await lab.button("CSIL").click();
  await lab.field("parity").fill("4");
  await lab.expectValue("lifetime_hours", 6.32924686482e15);
  await lab.button("Copy link").click();
  await expect(lab.button("Copied")).toBeVisible();
  const copied = await page.evaluate(() => navigator.clipboard.readText());
  expect(copied).toBe(page.url());
  expect(copied).not.toContain("CSIL");
  await lab.open(new URL(copied).hash);
  await lab.expectValue("lifetime_hours", 6.32924686482e15);
});

test("overlays add the exponential fit and the other scheme", async ({ lab }) => {
  await lab.open("#/lifetime?parity=2");
  await lab.field("show_exponential").check();
  await lab.field("show_other_repair").check();
  await lab.expectValue("other_repair.lifetime_hours", 742.771017781);
  const exponential = commandLine("run", "#/lifetime?parity=2&on=1.56688h");
  await lab.expectValue("exponential.lifetime_hours", exponential.lifetime_hours);
  await lab.settled();
  expect(await lab.series("loss")).toEqual(["This system", "Exponential fit", "Central repair"]);
});

test("the simulation matches the command line, or says that loss is too rare", async ({ lab, page }) => {
  const link = "#/lifetime?parity=2&repair_at=2&seed=7";
  await lab.open(link);
  await lab.field("check").check();
  await lab.expectValue(
    "simulation.lifetime_hours",
    commandLine("run", `${link}&check=yes`).simulation.lifetime_hours,
    0,
  );
  await expect(page.getByText(/from 4,000 blocks; 95% interval/)).toBeVisible();
  await lab.field("parity").fill("9");
  await expect(page.getByText("Loss is too rare to simulate")).toBeVisible();
});

test("a result past the range of a double is shown", async ({ lab, page }) => {
  await lab.open("#/lifetime?data=1&parity=150&on=181h&off=61h&keep=0.3&download=1s");
  await expect(page.locator('[data-result="loss"]')).toHaveAttribute("data-value", /^\d\.\d+e-6\d\d$/);
});
