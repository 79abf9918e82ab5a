import { defineConfig } from "@playwright/test";
import { LAUNCH } from "./site.mjs";

export default defineConfig({
  testMatch: "*.spec.ts",
  fullyParallel: true,
  forbidOnly: true,
  workers: 2,
  reporter: "list",
  timeout: 120_000,
  expect: { timeout: 60_000 },
  use: { launchOptions: LAUNCH, viewport: { width: 1360, height: 900 }, serviceWorkers: "block" },
});
