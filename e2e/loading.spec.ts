// What a visitor sees when the browser lacks something, or a part of the site does not load.
import { expect, test } from "./fixtures.js";

test.use({ allowsErrors: true });

for (const feature of ["WebAssembly", "Worker"]) {
  test(`a browser without ${feature} is told so`, async ({ lab, page }) => {
    await page.addInitScript((name) => Reflect.deleteProperty(globalThis, name), feature);
    await page.goto(lab.url);
    await expect(page.getByRole("alert")).toContainText(new RegExp(`needs.*${feature}`, "i"));
  });
}

test("a browser whose workers cannot be modules is told so", async ({ lab, page }) => {
  await page.addInitScript(() => {
    globalThis.Worker = class extends Worker {
      constructor(url: string | URL) {
        super(url);
      }
    };
  });
  await page.goto(lab.url);
  await expect(page.getByRole("alert")).toContainText("needs web workers that load modules");
});

for (const file of ["app.js", "app_bg.wasm.lzma", "unpacker_bg.wasm"]) {
  test(`a failure to load ${file} is reported`, async ({ lab, page }) => {
    await page.route(`**/${file}`, (route) => route.fulfill({ status: 503 }));
    await page.goto(lab.url);
    await expect(page.getByRole("alert")).toContainText("could not be loaded");
  });
}

test("an app that is cut off on its way is reported", async ({ lab, page }) => {
  await page.route("**/app_bg.wasm.lzma", async (route) => {
    const whole = await (await route.fetch()).body();
    await route.fulfill({ body: whole.subarray(0, whole.length >> 1) });
  });
  await page.goto(lab.url);
  await expect(page.getByRole("alert")).toContainText("could not be loaded");
});

test("with no script at all, the page still says what to do", async ({ lab, page }) => {
  await page.route("**/boot.js", (route) => route.abort());
  await page.goto(`${lab.url}#/lifetime`);
  await expect(page.getByText("reload the page")).toBeHidden();
  await page.evaluate(() => document.getAnimations()[0].finish());
  await expect(page.getByText("reload the page")).toBeVisible();
});

test("when only the first worker starts, it does all the work", async ({ lab, page }) => {
  await page.addInitScript(() => {
    let started = 0;
    globalThis.Worker = class extends Worker {
      constructor(url: string | URL, options?: WorkerOptions) {
        super(String(url).includes("worker-boot") && started++ > 0 ? "./missing.js" : url, options);
      }
    };
  });
  await lab.open("#/lifetime");
  await lab.settled();
  await expect(page.locator("canvas")).toHaveCount(5);
  await expect(page.getByText("could not be started")).toHaveCount(0);
});

test("with eight cores, large tasks run only as many at once as memory allows", async ({ lab, page }) => {
  await page.addInitScript(() => Object.defineProperty(navigator, "hardwareConcurrency", { value: 8 }));
  const mostWorkers = async (peers: number) => {
    await lab.open(`#/backup?data=128&parity=128&repair_at=109&quota=384&seeds=8&peers=${peers}`);
    await expect(page.locator("[data-result]").first()).toBeAttached();
    return () => page.workers().length;
  };
  await expect.poll(await mostWorkers(2000)).toBeGreaterThanOrEqual(6);
  // Each of these runs needs about 280 MB.
  expect((await mostWorkers(125_000))()).toBeLessThanOrEqual(2);
});
