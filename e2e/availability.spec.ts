import { gzipSync } from "node:zlib";
import { commandLine, expect, test } from "./fixtures.js";

const LOG = "node;start;end\na;0;1,5\nb;1;5\n<b>c</b>;oops;7\na;4;6\n";

test("a sample needs no file, says it is synthetic, and leads to the lifetime page", async ({ lab, page }) => {
  await lab.open("#/availability");
  await lab.button("Sample log").click();
  await expect(page.getByText("This log is synthetic")).toBeVisible();
  await lab.settled();
  const expected = commandLine("run", "--full", page.url());
  expect(await lab.value("replay.unavailability")).toBe(expected.replay.unavailability);
  expect(await lab.series("replay")).toEqual(["Model", "Log", "Log, maintained"]);
  expect(await lab.series("survival")).toEqual(["Log", "Exponential", "2 phases", "3 phases"]);
  await page.getByRole("link", { name: "Open this fit on the lifetime page" }).click();
  await lab.expectValue("lifetime_hours", commandLine("run", expected.lifetime).lifetime_hours);
});

test("an incident can be excluded and counted again, and the log leads to the cluster page", async ({ lab, page }) => {
  await lab.open("#/availability?trace=shared");
  const whole = commandLine("run", page.url());
  await lab.expectValue("replay.unavailability", whole.replay.unavailability);
  await page.getByRole("link", { name: `Exclude: ${whole.incidents[1].time}` }).click();
  await expect(page).toHaveURL(/exclude=/);
  const cleaned = commandLine("run", page.url()).replay.unavailability;
  expect(cleaned).toBeLessThan(whole.replay.unavailability / 2);
  await lab.expectValue("replay.unavailability", cleaned);
  await page.getByRole("link", { name: /^Count again/ }).click();
  await lab.expectValue("replay.unavailability", whole.replay.unavailability);
  await page.getByRole("link", { name: "Design a cluster from this log" }).click();
  await expect(page.getByText("This came from a log.")).toBeVisible();
});

test("a chosen file is asked about, read, and shared as its fitted numbers", async ({ lab, page }) => {
  await lab.open("#/availability?interval=30min");
  await lab.field("trace_file").setInputFiles({ name: "up.csv.gz", mimeType: "", buffer: gzipSync(LOG) });
  await expect(page.getByRole("alert")).toContainText("What is their unit?");
  await page.getByRole("link", { name: "Hours" }).click();
  await lab.expectValue("mean_on_hours", 2.5);
  await expect(page.getByRole("row", { name: /Line 4 skipped: “oops”/ })).toBeVisible();
  await lab.field("unit").selectOption("d");
  await lab.expectValue("mean_on_hours", 60);
  await lab.settled();
  const unavailability = await lab.value("unavailability");
  await expect(page).toHaveURL(/fit_on=90h&fit_off=60h/);
  expect(page.url()).not.toContain("up.csv");

  await lab.open(new URL(page.url()).hash);
  await expect(page.getByText("the file is not in it")).toBeVisible();
  await lab.expectValue("unavailability", unavailability);
  await expect(page.getByRole("link", { name: "Open this fit" })).toHaveAttribute("href", /on=90h&off=60h/);
});

test("a file's corrections outlive a visit to another page and a reload", async ({ lab, page }) => {
  const choose = () => lab.field("trace_file").setInputFiles("../tests/data/logs/traps/every_night.csv");
  await lab.open("#/availability");
  await choose();
  await expect(lab.field("data")).toHaveValue("4");
  const native = commandLine("trace", "../tests/data/logs/traps/every_night.csv");
  await lab.expectValue("replay.unavailability", native.replay.unavailability);
  await page
    .getByRole("link", { name: /^Exclude/ })
    .first()
    .click();
  await expect(page.getByRole("link", { name: /^Count again/ })).toBeVisible();
  await lab.goTo("Overview");
  await lab.goTo("Your log");
  await expect(page.getByRole("link", { name: /^Count again/ })).toBeVisible();

  await lab.settled();
  await page.reload();
  await expect(page.getByRole("status")).toContainText(/open the log/i);
  await choose();
  await expect(page.locator(".notice")).toContainText("apply to this file: “Excluded incidents”");
  await expect(page.getByRole("link", { name: /^Count again/ })).toBeVisible();
  await page.getByRole("link", { name: "Design a peer network from this log" }).click();
  await expect(page.getByText("This came from a log.")).toBeVisible();
});

test("a log can be pasted or dropped", async ({ lab, page }) => {
  await lab.open("#/availability");
  await page.getByText("Paste instead").click();
  await page.getByLabel("Pasted log").fill("1111001110001111");
  await lab.button("Read the pasted text").click();
  await lab.expectValue("stay_on", 0.8);
  await lab.expectValue("stay_off", 0.6);

  const dataTransfer = await page.evaluateHandle(() => {
    const transfer = new DataTransfer();
    transfer.items.add(new File(["a 1 0 7200\nb 1 0 3600\nc 1 0 10800\n"], "<i>three</i>.avt"));
    return transfer;
  });
  await page.dispatchEvent("footer", "drop", { dataTransfer });
  await lab.expectValue("nodes", 3);
  await expect(page.getByText("Using <i>three</i>.avt.")).toBeVisible();
});

test("a column’s role can be changed over the first rows, and the timeline follows", async ({ lab, page }) => {
  const log = "box,owner,time_h,value\na,x,0,1\nb,x,0,1\na,x,6,0\na,x,7,1\nb,x,8,0\nb,x,10,1\n";
  await lab.open("#/availability");
  await lab.field("trace_file").setInputFiles({ name: "up.csv", mimeType: "", buffer: Buffer.from(log) });
  await expect(page.getByRole("status").first()).toContainText("up and down may be swapped");
  await expect(page.getByRole("img", { name: /17 hours online, 3 offline/ })).toBeVisible();
  await page.getByRole("link", { name: "It is an outage" }).click();
  await expect(page.getByRole("img", { name: /3 hours online, 17 offline/ })).toBeVisible();

  await page.getByLabel("Role of owner").selectOption("Node");
  await lab.expectValue("nodes", 1);
  await expect(page.getByLabel("Role of box").locator("option:checked")).toHaveText("Ignored");
  await page.getByLabel("Role of box").selectOption("Part of the node");
  await lab.expectValue("nodes", 2);
  await expect(lab.field("node_column")).toHaveValue("1+2");
  await expect(page.getByRole("status").first()).not.toContainText("Check how");
});

test("a workbook’s other sheet is named in the headline, and a menu chooses which to read", async ({ lab, page }) => {
  await lab.open("#/availability");
  await lab.field("trace_file").setInputFiles("../tests/data/logs/traps/workbook_extra_sheet.xlsx");
  await expect(page.getByRole("status").first()).toContainText("Inventory");
  await page.getByLabel("Sheet to read").selectOption("Log");
  await expect(page).toHaveURL(/sheet=Log/);
  await expect(page.getByRole("img", { name: /8,190 hours online, 450 offline/ })).toBeVisible();
  await expect(page.getByRole("status").first()).not.toContainText("Inventory");
});

test("a folder of drive stats gives a failure rate, and leads to the disk formulas page", async ({ lab, page }) => {
  await lab.open("#/availability");
  await lab.field("trace_folder").setInputFiles("../tests/data/logs/backblaze_days");
  await lab.expectValue("drive_days", 85);
  await page.getByRole("link", { name: "Open this rate on the disk formulas page" }).click();
  await expect(page).toHaveURL(/#\/disks.*afr=12\.88/);
});
