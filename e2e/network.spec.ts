import { commandLine, expect, test } from "./fixtures.js";

const SMALL = "#/network?peers=nas:40,laptop:40&online=laptop:50%25:6h&stay=1y&timeout=2d&groups=20&margin=50%25";

test("the example answers as the command line does, with every chart", async ({ lab, page }) => {
  await lab.open("#/papers");
  await lab.goTo("Peer network");
  await lab.expectAnswerOnFirstScreen();
  await expect(page.getByRole("status")).toContainText(/losing anything within a year.*restores.*of the uplinks/);
  const native = commandLine("run", new URL(page.url()).hash);
  expect(await lab.value("any_loss")).toBe(native.any_loss);
  const charts = ["loss", "hours", "restore", "timeout", "timeout_upload", "threshold", "threshold_upload", "gone"];
  for (const chart of charts) await expect(lab.chart(chart).locator("canvas")).toBeVisible();
});

test("kinds are edited on cards, and what is typed stays", async ({ lab, page }) => {
  await lab.open(SMALL);
  const card = (name: string) => page.getByRole("group", { name: `Kind: ${name}` });
  await card("laptop").getByLabel("Online (80%, or 10h)").fill("80 percent");
  await expect(page.getByRole("alert").first()).toContainText("for “laptop”, “Online” is “80 percent”");
  await card("laptop").getByLabel("Online (80%, or 10h)").fill("80%");
  await expect(page).toHaveURL(/online=laptop:80%25:6h&/);

  await card("laptop").getByLabel("Kind").fill("NAS");
  await expect(card("laptop").getByRole("alert")).toHaveText("Another kind has this name.");
  await card("laptop").getByLabel("Kind").fill("desk");
  await card("desk").getByRole("combobox").selectOption("Same hours each day");
  await expect(page).toHaveURL(/peers=nas:40,desk:40&daily=desk:10h:4h&stay=nas:1y,desk:1y&/);

  await lab.button("+ Add a kind of peer").click();
  await lab.button("Remove nas").click();
  await expect(page).toHaveURL(/peers=desk:40,laptop:40&daily=desk:10h:4h,laptop:10h:4h&stay=desk:1y,laptop:1y&/);
});

test("a visitor can watch a rebuild, and make peers vanish", async ({ lab, page }) => {
  await page.emulateMedia({ reducedMotion: "reduce" });
  await lab.open(SMALL);
  const story = page.locator(".network .story");
  await expect(story).toContainText("it has 6 of its 6 fragments online, and needs 4. Rebuilds begun so far: 0.");
  await lab.button("Skip to a rebuild").click();
  await lab.button("Half an hour on").click();
  await expect(page.locator(".network .kinds .rebuilding")).toHaveCount(1);
  await page.getByLabel("Share that vanishes").selectOption("75%");
  await lab.button("Make 75% vanish").click();
  await expect(story).toContainText("The block is lost");
  await lab.button("Store a new block").click();
  await expect(page.locator(".network .clock")).toHaveText("Day 1, 00:00");
});
