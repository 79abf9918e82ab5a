// Saves pictures of pages into e2e/screenshots, wide and phone-sized, light and dark.
// Usage: node screenshots.mjs NAME=LINK...
import { fileURLToPath } from "node:url";
import { chromium } from "@playwright/test";
import { LAUNCH, serve } from "./site.mjs";

const [site, browser] = [await serve(), await chromium.launch(LAUNCH)];
for (const argument of process.argv.slice(2)) {
  const [name, link] = argument.split(/=(.*)/);
  const page = await browser.newPage();
  page.on("pageerror", (error) => console.error(name, error));
  page.on("console", (message) => console.error(name, message.text()));
  await page.goto(site.url + link);
  await page.locator(link ? "#site main" : ".living").waitFor();
  await page.waitForFunction(() => !document.querySelector('[aria-busy="true"]'), null, { timeout: 300_000 });
  for (const [size, width] of Object.entries({ wide: 1360, phone: 390 })) {
    for (const colorScheme of /** @type {const} */ (["light", "dark"])) {
      await page.setViewportSize({ width, height: 860 });
      await page.emulateMedia({ colorScheme });
      // Charts out of view are drawn last, one a frame.
      await page.waitForTimeout(1000);
      const path = fileURLToPath(new URL(`screenshots/${name}-${size}-${colorScheme}.png`, import.meta.url));
      await page.screenshot({ path, fullPage: true });
    }
  }
  await page.close();
}
await browser.close();
site.close();
