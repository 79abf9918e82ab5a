// What every page gets from the shared components.
import { CONDOR, commandLine, expect, test } from "./fixtures.js";

test("a drag makes one history entry, and back and forward follow it", async ({ lab, page }) => {
  await lab.open(CONDOR);
  const slider = await page.getByLabel("Parity fragments slider").boundingBox();
  if (!slider) throw new Error("no slider");
  const entries = await page.evaluate(() => history.length);
  await page.mouse.move(slider.x + slider.width * 0.16, slider.y + slider.height / 2);
  await page.mouse.down();
  await page.mouse.move(slider.x + slider.width * 0.4, slider.y + slider.height / 2, { steps: 12 });
  await page.mouse.up();
  const dragged = await lab.field("parity").inputValue();
  expect(Number(dragged)).toBeGreaterThan(7);
  await expect(page).toHaveURL(new RegExp(`parity=${dragged}&`));
  expect(await page.evaluate(() => history.length)).toBe(entries + 1);
  await page.goBack();
  await expect(lab.field("parity")).toHaveValue("4");
  await lab.expectValue("lifetime_hours", 513683.635303);
  await page.goForward();
  await expect(lab.field("parity")).toHaveValue(dragged);
});

test("a bad value gets its message beside the field, and what was typed stays", async ({ lab, page }) => {
  await lab.open("#/lifetime");
  await page.getByText("As text").click();
  for (const [key, typed, cause] of [
    ["repair_at", "5", "cannot be above parity"],
    ["on", "0.5:1h,0.4:2h", "weights sum to 0.9"],
    ["off", "-3h", "negative"],
    ["off", "12", "needs a unit"],
    ["horizon", "5m", "minutes or months"],
    ["data", "1000000000", "too large"],
    ["data", "100", "the limit is"],
    ["keep", "<img src=x>", "“<img src=x>”"],
  ]) {
    const before = await lab.field(key).inputValue();
    await lab.field(key).fill(typed);
    await expect(page.locator(".field").getByRole("alert")).toContainText(cause);
    await expect(lab.field(key)).toHaveValue(typed);
    await lab.field(key).fill(before);
    await expect(page.getByRole("alert")).toHaveCount(0);
  }
  await lab.field("parity").fill("2");
  await lab.field("horizon").fill("365 Days");
  await lab.expectValue("loss", 0.999998982805, 1e-6);
  await expect(lab.field("horizon")).toHaveValue("365 Days");
  await expect(page).toHaveURL(/horizon=365d/);
});

for (const [link, cause] of [
  ["#/lifetime?v=1&parity=4&repair_a", "cut off"],
  ["#/lifetime?v=2&parity=4", "version “2”"],
  ["#/lifetime?v=1&partiy=6", "no key “partiy”"],
  ["#/lifespan", "no page “lifespan”"],
]) {
  test(`${link} is named as bad, and the page goes on`, async ({ lab, page }) => {
    await lab.open(link);
    await expect(page.getByRole("alert")).toContainText(cause);
    await expect(page.locator("[data-result]")).toHaveCount(0);
    await lab.button("Continue with the values shown").click();
    await lab.expectValue("lifetime_hours", 238611.796686);
  });
}

test("long work can be stopped, and gives way to a new question", async ({ lab, page }) => {
  await lab.open("#/lifetime?check=yes");
  await expect(page.getByRole("progressbar")).toBeVisible();
  await lab.button("Stop").click();
  await expect(page.getByText("The results are partial")).toBeVisible();
  await lab.settled();
  await lab.button("Run again").click();
  await expect(page.locator('[aria-busy="true"]')).toHaveCount(1);
  const cancelled = Promise.race(page.workers().map((worker) => worker.waitForEvent("close")));
  await lab.field("parity").fill("1");
  await cancelled;
  await lab.settled();
  const { simulation } = commandLine("run", "#/lifetime?check=yes&parity=1");
  await lab.expectValue("simulation.lifetime_hours", simulation.lifetime_hours, 0);
});

test.describe(() => {
  test.use({ allowsErrors: true });
  test("a crashed worker is reported and replaced", async ({ lab, page }) => {
    await lab.open("#/lifetime");
    await lab.settled();
    const sabotage = () => {
      self.onmessage = () => {
        throw new WebAssembly.RuntimeError("unreachable");
      };
    };
    await expect.poll(() => page.workers().length).toBeGreaterThan(0);
    await Promise.all(page.workers().map((worker) => worker.evaluate(sabotage)));
    await lab.field("parity").fill("2");
    await expect(page.getByRole("alert")).toContainText("crashed");
    await lab.settled();
    await lab.button("Try again").click();
    await lab.expectValue("lifetime_hours", 634.52588455);
  });

  test("a worker from another release is refused", async ({ lab, page, context }) => {
    await context.route("**/worker-boot.js*", (route) =>
      route.fulfill({ contentType: "text/javascript", body: 'postMessage("r-older")' }),
    );
    await lab.open(CONDOR);
    await expect(page.getByRole("alert")).toContainText("reload the page");
  });
});

test("a chart has a read-out, a table and downloads that carry the link", async ({ lab, page }) => {
  await lab.open("#/lifetime");
  await lab.settled();
  await lab.chart("loss").locator("canvas").hover();
  await expect(lab.chart("loss").locator(".read-out")).toContainText("Chance of loss");
  await lab.menu("loss");
  await lab.chart("loss").getByText("Data table").click();
  await expect(lab.chart("loss").getByRole("row", { name: "This system 1 year 0.036" })).toBeVisible();
  const csv = (await lab.download("loss", "CSV")).toString();
  expect(csv).toContain("This system,8760,0.03604906");
  expect(csv).toContain(page.url());
  expect((await lab.download("loss", "SVG")).toString()).toContain(page.url().replaceAll("&", "&amp;"));
  expect((await lab.download("loss", "PNG")).subarray(1, 4).toString()).toBe("PNG");

  await lab.chart("parity").locator("canvas").focus();
  for (const key of ["ArrowRight", "ArrowRight", "Enter"]) await page.keyboard.press(key);
  await expect(lab.field("parity")).toHaveValue("2");
});

test("keys that arrive before the page has rendered open the point that they chose", async ({ lab }) => {
  await lab.open("#/lifetime");
  await lab.settled();
  await lab
    .chart("parity")
    .locator("canvas")
    .evaluate((canvas) => {
      for (const key of ["ArrowRight", "ArrowRight", "Enter"]) {
        canvas.dispatchEvent(new KeyboardEvent("keydown", { key, bubbles: true }));
      }
    });
  await expect(lab.field("parity")).toHaveValue("2");
});

for (const link of [
  "#/lifetime",
  "#/system?fail=disk:2%25&margin=50%25",
  "#/learn?lesson=repair&parity=6",
  "#/disks?embed=1&controls=afr",
]) {
  test(`every box of ${link} keeps the focus while its text is invalid`, async ({ lab, page }) => {
    await lab.open(link);
    const boxes = page.locator('input[type="text"]:visible');
    await boxes.first().waitFor();
    for (const box of await boxes.elementHandles()) {
      await box.focus();
      for (const key of ["End", "@", "Backspace"]) {
        await page.keyboard.press(key);
        expect(await box.evaluate((box) => box === document.activeElement)).toBe(true);
      }
    }
  });
}

test.describe("with Safari's limit on history writes", () => {
  test.beforeEach(async ({ page }) => {
    await page.addInitScript(() => {
      const writes: number[] = [];
      for (const method of ["pushState", "replaceState"] as const) {
        const write = history[method].bind(history);
        history[method] = (...values) => {
          const isPastLimit = writes.filter((time) => time > Date.now() - 30_000).length >= 100;
          if (isPastLimit) console.error("too many history writes");
          if (isPastLimit || document.body.dataset.refuses) throw new DOMException("refused", "SecurityError");
          writes.push(Date.now());
          write(...values);
        };
      }
    });
  });

  test("brisk slider use ends with the right address", async ({ lab, page }) => {
    await lab.open("#/availability");
    await page.getByRole("slider", { name: "Parity fragments slider" }).focus();
    for (let press = 0; press < 125; press++) await page.keyboard.press(press % 2 ? "ArrowLeft" : "ArrowRight");
    await page.keyboard.press("ArrowRight");
    await expect(lab.field("parity")).not.toHaveValue("6");
    await expect(page).toHaveURL(new RegExp(`parity=${await lab.field("parity").inputValue()}&`));
  });

  test("a refused write is tried again, and Back still undoes it", async ({ lab, page }) => {
    await lab.open("#/disks?parity=3");
    await page.evaluate(() => document.body.setAttribute("data-refuses", "yes"));
    await lab.field("parity").fill("5");
    await lab.field("parity").blur();
    await expect(page).toHaveURL(/parity=3/);
    await page.evaluate(() => document.body.removeAttribute("data-refuses"));
    await expect(page).toHaveURL(/parity=5/);
    await page.goBack();
    await expect(lab.field("parity")).toHaveValue("3");
  });
});
