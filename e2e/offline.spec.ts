// The service worker: a server that fails, and releases that come, fail and come back.
import { execFileSync } from "node:child_process";
import fs from "node:fs";
import type { ServerResponse } from "node:http";
import path from "node:path";
import type { Page } from "@playwright/test";
import { CONDOR, expect, Lab, test } from "./fixtures.js";
import { DIST, serve } from "./site.mjs";

test.use({ serviceWorkers: "allow" });

const BUILT = fs.readdirSync(DIST).find((name) => name.startsWith("r-")) ?? "";

/** A copy of the site that passes for another release. */
function release(name: string): string {
  const folder = test.info().outputPath(name);
  fs.cpSync(DIST, folder, { recursive: true });
  fs.renameSync(path.join(folder, BUILT), path.join(folder, name));
  for (const file of ["index.html", "offline.js", `${name}/worker-boot.js`].map((file) => path.join(folder, file))) {
    fs.writeFileSync(file, fs.readFileSync(file, "utf8").replaceAll(BUILT, name));
  }
  return folder;
}

async function visit(page: Page, url: string): Promise<Lab> {
  const lab = new Lab(page, url);
  await lab.open(CONDOR);
  await expect(page.locator("#offline")).toContainText("Ready for offline use");
  return lab;
}

/** Has the browser look for a new release, and gives the state in which its service worker ends. */
function update(page: Page): Promise<string> {
  return page.evaluate(async () => {
    const registration = await navigator.serviceWorker.ready;
    const ended = new Promise<string>((done) => {
      registration.onupdatefound = () => {
        const worker = registration.installing;
        worker?.addEventListener("statechange", () => /activated|redundant/.test(worker.state) && done(worker.state));
      };
    });
    await registration.update();
    return ended;
  });
}

async function keptReleases(page: Page): Promise<string[]> {
  const names = await page.evaluate(() => caches.keys());
  return names.flatMap((name) => /r-\w+$/.exec(name) ?? []).sort();
}

test("the site survives an update, then works with its server gone", async ({ page }) => {
  let folder = DIST;
  const site = await serve(() => folder);
  const lab = await visit(page, site.url);
  folder = release("r-next");
  expect(await update(page)).toBe("activated");
  // The open tab is still the old release, and must get the old release's worker, which the server no longer has.
  await lab.goTo("Mixing");
  await lab.expectValue("exact_steps", 1155.3);
  expect(page.workers().every((worker) => worker.url().includes(BUILT))).toBe(true);

  site.close();
  await (await page.context().newCDPSession(page)).send("Network.clearBrowserCache");
  await lab.open("#/availability?trace=skype");
  await lab.expectValue("nodes", 400);
  await expect(page.locator("html")).toHaveAttribute("data-release", "r-next");
});

test("the kept copy answers when the server errs, stalls or stops halfway", async ({ page }) => {
  let fault: ((response: ServerResponse) => unknown) | undefined;
  const site = await serve(undefined, (_, response) => Boolean(fault?.(response)));
  const lab = await visit(page, site.url);
  for (fault of [
    (response: ServerResponse) => response.writeHead(503).end("Service unavailable"),
    () => true,
    (response: ServerResponse) => response.writeHead(200, { "content-type": "text/html" }).write("<!doctype html>"),
  ]) {
    await (await page.context().newCDPSession(page)).send("Network.clearBrowserCache");
    await lab.open("#/replenish");
    await lab.expectValue("exact_steps", 1155.3);
  }
  site.close();
});

test("the release last in use is kept through a failed install and a rollback", async ({ page }) => {
  const [a, b, broken, c] = ["r-a", "r-b", "r-broken", "r-c"].map(release);
  fs.rmSync(path.join(broken, "r-broken/app_bg.wasm.lzma"));
  let served = a;
  const site = await serve(() => served);
  await visit(page, site.url);
  for (const [folder, state, kept] of [
    [broken, "redundant", undefined],
    [b, "activated", ["r-a", "r-b"]],
    [a, "activated", ["r-a", "r-b"]],
    [c, "activated", ["r-a", "r-c"]],
  ] as const) {
    served = folder;
    expect(await update(page)).toBe(state);
    if (kept) expect(await keptReleases(page)).toEqual(kept);
  }
  site.close();
});

test("the published archive is a whole site", async ({ page }) => {
  const [packed, unpacked] = [release("r-packed"), test.info().outputPath("unpacked")];
  execFileSync("../scripts/pack", [packed]);
  fs.mkdirSync(unpacked);
  execFileSync("tar", ["-xzf", path.join(packed, "churnlab-site.tar.gz"), "-C", unpacked]);
  const site = await serve(() => unpacked);
  await visit(page, site.url);
  await expect(page.getByRole("status")).toContainText("58.6 years");
  site.close();
});
