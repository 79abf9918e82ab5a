// Options with names, and the report as a real PDF.
import { execFileSync } from "node:child_process";
import { AxeBuilder } from "@axe-core/playwright";
import type { Page } from "@playwright/test";
import { expect, test } from "./fixtures.js";

const CLUSTER = "groups=256&size=8TB&fail=disk:1.57%,host:0.5%&outage=host:4:2h&timeout=30min&tb_price=20&margin=50%";

/** The text of each page that Chromium prints, with each run of spaces as one. */
async function printed(page: Page, format: "A4" | "Letter"): Promise<string[]> {
  const text = execFileSync("pdftotext", ["-raw", "-", "-"], { input: await page.pdf({ format }) }).toString();
  const sheets = text.split("\f").slice(0, -1);
  return sheets.map((sheet) => sheet.replace(/\s+/g, " "));
}

test("three options are named, kept by the link, and printed on one page", async ({ lab, page }) => {
  await lab.open(`#/system?${CLUSTER}&option=parity=3&option=name=Copies;data=1`);
  const first = page.getByLabel("Name of option 1");
  await first.pressSequentially("<i>Now</i> & 4+2");
  await expect(first).toBeFocused();
  await lab.button("Report").click();
  await lab.field("title").fill("Archive; 100% ours");
  await expect(page).toHaveURL(/title=Archive/);
  await page.reload();
  await lab.settled();
  await expect(page.getByRole("row", { name: "Results <i>Now</i> & 4+2 Option 2 Copies" })).toBeInViewport();

  await lab.button("Report").click();
  await expect(page.locator(".sheet canvas[width]")).toHaveCount(2);
  expect((await new AxeBuilder({ page }).include(".handout").analyze()).violations).toEqual([]);
  const sheets = await printed(page, "A4");
  expect(sheets).toHaveLength(1);
  expect(sheets[0]).toMatch(/^Archive; 100% ours There is no room to rebuild while a rack is down/);
  expect(sheets[0]).toContain("Results <i>Now</i> & 4+2 Option 2 Copies Survives");
  for (const words of ["Usable capacity", "Cost a year", "Loss over time", "Loss against storage", "Assumptions"]) {
    expect(sheets[0]).toContain(words);
  }
  expect(sheets[0].replaceAll(" ", "")).toContain(page.url());
  expect(sheets[0]).not.toContain("Copy link");
});

test("five options with the longest names and title fit one page", async ({ lab, page }) => {
  const name = (number: number) => `Wide code in the north hall, ${number}`;
  const changes = ["parity=3;timeout=1h", "data=3;groups=64", "data=1;rebuild=2d", "parity=1;fail=disk:3%"];
  const options = changes.map((change, index) => `&option=name=${name(index + 2)};${change}`);
  const title = "Where to keep the archive next year ".repeat(3).slice(0, 100);
  await lab.open(`#/system?title=${title}&name=${name(1)}&${CLUSTER}${options.join("")}`);
  await lab.settled();
  await lab.button("Report").click();
  await expect(page.locator(".sheet canvas[width]")).toHaveCount(2);
  for (const format of ["A4", "Letter"] as const) {
    const sheets = await printed(page, format);
    expect(sheets).toHaveLength(1);
    expect(sheets[0]).toContain(name(5));
  }
});
