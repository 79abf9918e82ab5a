import fs from "node:fs";
import { commandLine, expect, test } from "./fixtures.js";

test("the browser gives the command line's figures, to the last digit", async ({ lab }) => {
  const rows: { link: string; expect: Record<string, number> }[] = JSON.parse(
    fs.readFileSync("../tests/data/reference-system.json", "utf8"),
  );
  for (const row of rows.filter((_, index) => index % 3 === 2)) {
    const native = commandLine("run", row.link);
    await lab.open(row.link);
    for (const key of Object.keys(row.expect)) {
      const value = key.split(".").reduce((results, part) => results[part], native);
      await expect.poll(() => lab.value(key)).toBe(value);
    }
  }
});

test("the example answers, with every chart and a way to the cheapest code", async ({ lab, page }) => {
  await lab.open("#/papers");
  await lab.goTo("Cluster");
  await expect(page.getByRole("status")).toContainText("You survive the loss of any one rack.");
  await lab.expectAnswerOnFirstScreen();
  await expect(page.getByRole("status")).toContainText(/losing anything within a year is about 1 in \d/);
  await expect(page.locator(".note")).toHaveCount(0);
  for (const chart of ["loss", "causes", "timeout", "traffic", "groups", "size", "codes"])
    await expect(lab.chart(chart).locator("canvas")).toBeVisible();
  expect((await lab.series("codes")).join()).toContain("Cheapest: ");
  await expect(lab.chart("traffic")).toContainText("Waiting saves the rebuilds");
});

test("waiting is not said to save rebuilds where nothing comes back", async ({ lab }) => {
  await lab.open("#/system?fail=disk:2%");
  await expect(lab.chart("traffic")).toContainText("waiting saves no rebuild");
});

test("clicking domains takes them down, and says whether the block can be read", async ({ lab, page }) => {
  await lab.open("#/system");
  const verdict = page.locator(".verdict p");
  await lab.button("rack 1").click();
  await expect(verdict).toHaveText(
    "Writes and reads go on, and the data survives: 4 of the block’s 6 fragments are online.",
  );
  await page.locator(".domain:not(.down) > .domains > .domain .unit.data").first().click();
  await expect(verdict).toContainText(
    "lost unless some come back: 3 of the block’s 6 fragments are online, and it needs 4",
  );
  await lab.button("Bring all back").click();
  await expect(verdict).toContainText("6 of the block’s 6");
});

test("lists are edited as tables, and what is typed stays", async ({ lab, page }) => {
  await lab.open("#/system");
  await lab.button("Add outages").click();
  await page.getByLabel("Outages, row 1: Level").selectOption("rack");
  await page.getByLabel("Outages, row 1: Mean length").fill("1,5 hours");
  await expect(page).toHaveURL(/outage=rack:2:1.5h&/);
  await expect(page.getByLabel("Outages, row 1: Mean length")).toHaveValue("1,5 hours");
  await expect.poll(() => lab.value("unavailability")).toBeGreaterThan(0);

  await page.getByLabel("Layout, row 1: Level").fill("site");
  await expect(page.getByLabel("Outages, row 1: Level")).toHaveValue("site");
  await lab.button("Outages: remove row 1").click();
  await page.getByLabel("Layout, row 1: How many").fill("6");
  await lab.expectValue("survives.site", 2);
  await lab.field("spread").selectOption("disk");
  await expect(page.getByRole("status")).toContainText("any 2 disks at once, but not always of a host");
});

test("an estimate sharpens while it is watched, and can be stopped", async ({ lab, page }) => {
  await lab.open("#/system?fail=disk:2%,host:1%&groups=99&margin=0.5%");
  await expect(page.locator('[data-result="survives.rack"]')).toHaveText("1 rack");
  await expect.poll(() => lab.value("any_loss")).toBeGreaterThan(0);
  const first = await lab.value("any_loss");
  await expect.poll(() => lab.value("any_loss")).not.toBe(first);
  await lab.button("Stop").click();
  await expect(page.getByText("The results are partial")).toBeVisible();
  expect(await lab.value("any_loss")).toBeGreaterThan(0);
});

test("each preset gives its source and what it survives", async ({ lab, page }) => {
  await lab.open("#/system?shock=3:1&ure=1e-15");
  for (const [name, survived] of [
    ["Home cluster", "any 2 hosts"],
    ["RAID-Z2", "any 2 disks"],
    ["dRAID", "any 2 disks"],
    ["MinIO", "any one host"],
    ["Ceph", "any 2 hosts at once, but not always of a rack"],
    ["Backblaze vault", "any 3 pods"],
    ["Azure’s LRC", "any 3 racks"],
    ["Storj", "any 51 peers at once"],
  ]) {
    await lab.button(name).click();
    await expect(page.getByRole("status")).toContainText(survived);
    await expect(page.locator(".presets .help")).toContainText("Assumed:");
    await expect(page).not.toHaveURL(/shock=3|ure=/);
  }
});

test("the lifetime page leads here, where offline is not lost", async ({ lab, page }) => {
  await lab.open("#/lifetime?data=1&parity=1&on=30d&off=10min&keep=1&download=1h");
  await page.getByRole("link", { name: "Count only destroyed fragments as lost" }).click();
  await expect(page.getByRole("status")).toContainText("nothing can be lost");
  await expect(page.locator(".note").last()).toContainText("Left out:");
});

test("pins are overlaid, and the layout can be embedded", async ({ lab, page }) => {
  await lab.open("#/system?fail=disk:2%&pin=fail=disk:2%;parity=3");
  await lab.settled();
  expect(await lab.series("loss")).toContain("Option 2: Anything lost");
  await lab.open("#/system?embed=1&chart=layout&controls=layout");
  await expect(page.locator(".diagram .unit.data")).toHaveCount(4);
  await expect(page.locator("nav")).toHaveCount(0);
});

test("a design is found, and its own page opens", async ({ lab, page }) => {
  await lab.open("#/system?data=1&layout=disk:5&groups=8&fail=disk:2%25&margin=50%25");
  await page.getByText("Find a design", { exact: true }).click();
  await expect(page.getByRole("status")).toContainText("The design that stores least and meets the targets is 3+2");
  await page.getByRole("link", { name: "Open 3+2 (cheapest)" }).click();
  await expect(lab.field("data")).toHaveValue("3");
  await expect(page.getByRole("status")).toContainText(/^You survive/);
});
