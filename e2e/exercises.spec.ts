// An exercise from the teacher's form, through a student's hands, to its mark.
import { execFileSync } from "node:child_process";
import fs from "node:fs";
import type { Locator } from "@playwright/test";
import { CONDOR, expect, test } from "./fixtures.js";

const MARKUP = "=1+1 <img src=x> & #é;";

test("a teacher makes an exercise, a student hands it in, and the page marks it as the command line does", async ({
  lab,
  page,
}) => {
  await lab.open(CONDOR);
  await lab.button("Make an exercise").click();
  await lab.field("title").fill("Week 1");
  await lab.field("ask").fill(MARKUP);
  await page.getByRole("checkbox", { name: "Parity fragments" }).check();
  await lab.button("+ Add a result").click();
  const goal: Locator = page.getByRole("group", { name: "Goal 1" });
  await goal.getByRole("combobox").selectOption("Too few online within a year");
  await goal.getByLabel("At most").pressSequentially("1 in 1,000");
  // An edit of the scenario keeps the draft.
  await lab.field("repair_at").fill("2");
  const exercise: string = (await page.getByRole("link", { name: "Try it as a student" }).getAttribute("href")) ?? "";

  await lab.open(exercise);
  await expect(page.locator("h1:visible")).toHaveText("Week 1");
  await expect(page.locator(".question > p")).toHaveText(MARKUP);
  await expect(page.locator(".free input[type=text]")).toHaveCount(1);
  await expect(page.locator(".goal h2")).toHaveText("Goal not met yet");
  const missed: string = page.url();
  // The slider would bring the fixed threshold down with it.
  await page.getByLabel("Parity fragments slider").fill("0");
  await expect(page.getByRole("alert")).toContainText("Repair threshold");
  await lab.field("parity").fill("6");
  await expect(page.locator(".goal h2")).toHaveText("✓ Goal met");
  await lab.field("student").fill("Student A");
  await lab.field("why").fill(MARKUP);
  await expect(page).toHaveURL(/why=/);
  await page.reload();
  await expect(lab.field("why")).toHaveValue(MARKUP);
  const handIns: string = [page.url(), missed, page.url().replace("keep=0.8", "keep=1"), "nothing"].join("\n");

  await page.getByRole("link", { name: "mark it against their own link" }).click();
  await lab.field("exercise").fill(exercise);
  await lab.field("hand_ins").fill(handIns);
  await expect(page.locator(".marks td:nth-child(2)")).toHaveText(["met", "missed", "altered", "invalid"]);
  await expect(page.locator(".marks tbody tr").first()).toContainText(MARKUP);
  const started = page.waitForEvent("download");
  await lab.button("Download as CSV").click();
  const saved: string = fs.readFileSync(await (await started).path(), "utf8");
  const program: string = process.env.CHURNLAB ?? "../target/release/churnlab";
  const printed: string = execFileSync(program, ["grade", exercise, "-"], { input: handIns, stdio: "pipe" }).toString();
  // The last digits of a chain's solution differ between the browser and the machine.
  const rounded = (text: string): string => text.replace(/(\.\d{9})\d+/g, "$1");
  expect(rounded(saved)).toBe(`\ufeff${rounded(printed)}`);
});

test("a listed exercise opens, and a chart's point sets only what is free", async ({ lab, page }) => {
  await lab.open("#/exercises");
  await page.getByRole("link", { name: "All in one building" }).click();
  await expect(page.locator(".goal h2")).toHaveText("Goal not met yet");
  await lab.field("parity").fill("4");
  await lab.goTo("Exercises");
  await page.getByRole("link", { name: "All in one building" }).click();
  await expect(lab.field("parity")).toHaveValue("4");
  for (const [free, outcome] of [
    ["parity", /parity=1&/],
    ["rebuild", /parity=3&/],
  ] as const) {
    await lab.open(`#/disks?free=${free}&sweep=parity:1..4`);
    await lab.settled();
    await lab.chart("sweep").locator("canvas").press("ArrowRight");
    await page.keyboard.press("Enter");
    if (free === "rebuild") await expect(page.locator(".notice")).toContainText("keeps fixed");
    await expect(page).toHaveURL(outcome);
    await expect(page.locator(".exercise")).toBeVisible();
  }
});
