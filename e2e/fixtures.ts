import { execFileSync } from "node:child_process";
import fs from "node:fs";
import { test as base, expect, type Locator, type Page } from "@playwright/test";
import { serve } from "./site.mjs";

/** The lifetime page's example. */
export const CONDOR = "#/lifetime?chain=exact";

/** The site as a visitor handles it. */
export class Lab {
  constructor(
    readonly page: Page,
    readonly url: string,
  ) {}

  async open(link = ""): Promise<void> {
    await this.page.goto("about:blank");
    await this.page.goto(this.url + link);
    await this.page.locator(link ? "#site main" : ".living").waitFor();
  }

  async settled(): Promise<void> {
    await expect(this.page.locator("[aria-busy]").first()).toBeAttached();
    await expect(this.page.locator('[aria-busy="true"]')).toHaveCount(0);
  }

  field(key: string): Locator {
    return this.page.locator(`[name="${key}"]`);
  }

  button(name: string | RegExp): Locator {
    return this.page.getByRole("button", { name, exact: true });
  }

  chart(id: string): Locator {
    return this.page.locator(`[data-chart="${id}"]`);
  }

  async value(key: string): Promise<number> {
    return Number(await this.page.locator(`[data-result="${key}"]`).getAttribute("data-value"));
  }

  async expectValue(key: string, expected: number, tolerance = 1e-9): Promise<void> {
    await expect.poll(async () => Math.abs((await this.value(key)) / expected - 1)).toBeLessThanOrEqual(tolerance);
  }

  /** The sentence, a few numbers and the main chart need no scrolling, and on a phone the chart stays in view. */
  async expectAnswerOnFirstScreen(): Promise<void> {
    const { page } = this;
    await page.setViewportSize({ width: 1360, height: 860 });
    await this.settled();
    await expect(page.locator(".answer")).toBeInViewport({ ratio: 1 });
    await expect(page.locator(".stage canvas")).toBeInViewport({ ratio: 1 });
    await expect(page.locator(".top [data-result]").first()).toBeInViewport({ ratio: 1 });
    expect(await page.locator(".top [data-result]").count()).toBeLessThanOrEqual(4);
    await expect(page.getByRole("heading", { name: "More charts" })).toHaveCount(0);

    await page.setViewportSize({ width: 390, height: 800 });
    await page.locator('.inputs input[type="range"]').last().scrollIntoViewIfNeeded();
    await expect(page.locator(".stage canvas")).toBeInViewport({ ratio: 0.9 });
  }

  /** Opens a chart's menu, unless it is open. */
  async menu(id: string): Promise<void> {
    const button = this.chart(id).getByRole("button", { name: /^Data and downloads/ });
    if ((await button.getAttribute("aria-expanded")) === "false") await button.click();
  }

  async goTo(name: string): Promise<void> {
    await this.page.getByRole("navigation", { name: "Pages" }).getByRole("link", { name, exact: true }).click();
  }

  async download(id: string, format: string): Promise<Buffer> {
    await this.menu(id);
    const started = this.page.waitForEvent("download");
    await this.chart(id).getByText(format, { exact: true }).click();
    return fs.readFileSync(await (await started).path());
  }

  /** The names of a chart's series, from its CSV file. */
  async series(id: string): Promise<string[]> {
    const rows = (await this.download(id, "CSV")).toString().trim().split("\n").slice(1);
    return [...new Set(rows.map((row) => (row.startsWith('"') ? row.split('"')[1] : row.split(",")[0])))];
  }
}

export function commandLine(...words: string[]) {
  return JSON.parse(execFileSync(process.env.CHURNLAB ?? "../target/release/churnlab", words).toString());
}

export const test = base.extend<{ lab: Lab; allowsErrors: boolean }, { site: string }>({
  site: [
    async ({ browserName: _ }, use) => {
      const { url, close } = await serve();
      await use(url);
      close();
    },
    { scope: "worker" },
  ],
  allowsErrors: [false, { option: true }],
  // Every test also fails on a logged error, which includes a breach of the security policy, or a foreign request.
  lab: async ({ page, site, allowsErrors }, use) => {
    const faults: string[] = [];
    page.on("pageerror", (error) => faults.push(error.message));
    page.on("console", (message) => message.type() === "error" && faults.push(message.text()));
    page.on("request", (request) => {
      const isOwn = request.url().includes(new URL(site).origin) && request.method() === "GET";
      if (!isOwn) faults.push(`${request.method()} ${request.url()}`);
    });
    await use(new Lab(page, site));
    if (!allowsErrors) expect(faults).toEqual([]);
  },
});

export { expect };
