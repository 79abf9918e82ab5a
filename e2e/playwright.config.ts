import { defineConfig } from "@playwright/test";
import { LAUNCH } from "./site.mjs";

/** Chromium loads these two pages for each window's address bar, which doubles the cost of starting a test. */
const ADDRESS_BAR: string[] = ["WebUIOmniboxPopup", "WebUIOmniboxAimPopup"];
/** What Playwright 1.66 turns off. It is repeated because Chromium heeds only the last `--disable-features`. */
const OFF_IN_PLAYWRIGHT: string[] = [
  "AimEnabled",
  "AvoidCorsURLLoaderRestartOnRedirect",
  "AvoidUnnecessaryBeforeUnloadCheckSync",
  "DestroyProfileOnBrowserClose",
  "HttpsFirstBalancedModeAutoEnable",
  "HttpsUpgrades",
  "LensOverlay",
  "MediaRouter",
  "NetworkTimeServiceQuerying",
  "OptimizationHints",
  "PaintHolding",
  "PreconnectToSearch",
  "SuppressFullscreenFromUnfocusedView",
  "TcpPortRandomizationWin",
  "ThirdPartyStoragePartitioning",
];
const args: string[] = [...LAUNCH.args, `--disable-features=${[...OFF_IN_PLAYWRIGHT, ...ADDRESS_BAR].join(",")}`];

export default defineConfig({
  testMatch: "*.spec.ts",
  fullyParallel: true,
  forbidOnly: true,
  workers: 2,
  reporter: "list",
  timeout: 120_000,
  expect: { timeout: 60_000 },
  use: { launchOptions: { ...LAUNCH, args }, viewport: { width: 1360, height: 900 }, serviceWorkers: "block" },
});
