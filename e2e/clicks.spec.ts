// Ordinary clicks never end in an error.
import { expect, test } from "./fixtures.js";

test("a preset answers after any other, and says what it reset", async ({ lab, page }) => {
  await lab.open("#/lifetime");
  await lab.button("Storj").click();
  await lab.button("Condor").click();
  await lab.settled();
  await expect(page.getByRole("status")).toContainText("within a year");
  await expect(page.locator(".notice")).toContainText("“Data fragments” is now 4");
  await lab.button("Undo").click();
  await expect(lab.field("parity")).toHaveValue("51");
  await expect(page.locator(".notice")).toHaveCount(0);
});

test("a code is carried only to pages that can answer for it, and the page says which", async ({ lab, page }) => {
  await lab.open("#/backup?simulate=1mo&seeds=1");
  await lab.field("repair_at").fill("30");
  await lab.goTo("Lifetime");
  await expect(page.getByRole("status")).toContainText("within a year");
  await expect(page.locator(".notice")).toContainText("Your code from Partner age was not carried over");
  await lab.goTo("Traffic");
  await expect(page.locator(".notice")).toContainText("carried over from Partner age: “Data fragments” is now 32");
  await expect(lab.field("repair_at")).toHaveValue("30");
  await lab.button("OK").click();
  await expect(page.locator(".notice")).toHaveCount(0);
});

test("the sentence leads to the input at fault, whose message speaks of the form", async ({ lab, page }) => {
  await page.setViewportSize({ width: 390, height: 700 });
  await lab.open("#/system?shock=2:often");
  const message = page.getByRole("alert");
  await expect(message).toContainText("Correlated shocks: in row 1, “Times a year” is “often”");
  await expect(message).not.toContainText("units:rate");
  await expect(message).not.toBeInViewport();
  await page.getByRole("status").getByRole("button", { name: "Correlated shocks" }).click();
  await expect(message).toBeInViewport();
});

test("a double click removes one row, and a colon stays in its cell", async ({ lab, page }) => {
  await lab.open("#/system?outage=disk:1:1h,host:2:2h,rack:3:3h");
  await lab.button("Outages: remove row 1").dblclick();
  await expect(page).toHaveURL(/outage=host:2:2h,rack:3:3h&/);
  const rate = page.getByLabel("Outages, row 1: Times a year");
  await rate.fill("1:30");
  await expect(rate).toHaveValue("1:30");
  await expect(page.getByLabel("Outages, row 1: Mean length")).toHaveValue("2h");
  await expect(page.getByRole("alert")).toContainText("in row 1, “Times a year”");
});

test("failures can be added until every level has them", async ({ lab, page }) => {
  await lab.open("#/system?fail=DISK:0,host:1%");
  await lab.button("Add failures").click();
  await expect(page).toHaveURL(/fail=DISK:0,host:1%25,rack:1%25/);
  await expect(lab.button("Add failures")).toHaveCount(0);
  await expect(page.getByRole("alert")).toHaveCount(0);
});

test("levels can be renamed, removed, added outside and moved", async ({ lab, page }) => {
  await lab.open("#/system?fail=disk:2%,rack:0.001&outage=host:4:2h,rack:1:4h&margin=50%");
  const name = page.getByLabel("Layout, row 2: Level");
  await name.fill("");
  await name.pressSequentially("box");
  await lab.button("Layout: remove row 1").click();
  await expect(page.locator(".notice")).toContainText("“rack” was also removed from “Failures for good” and “Outages”");
  await expect(page).toHaveURL(/layout=box:4,disk:6&.*fail=disk:2%25&outage=box:4:2h&/);
  await expect(page.getByRole("status")).toContainText("any one box");
  await lab.button("Add an outer level").click();
  await lab.button("Layout: move row 2 up").click();
  await expect(page).toHaveURL(/layout=box:4,rack:2,disk:6&/);
  await expect(page.getByRole("alert")).toHaveCount(0);
});
