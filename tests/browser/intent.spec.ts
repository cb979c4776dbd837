/** The page does what the reader meant, and shows nothing else. */

import { readFileSync } from "node:fs";

import { Explorer, SMALL_LP } from "../support/explorer.ts";
import { expect, test } from "../support/fixtures.ts";

const methodOf = (explorer: Explorer) => expect.poll(async () => (await explorer.get("result"))?.method);
const problemOf = (explorer: Explorer) => expect.poll(async () => (await explorer.get("result"))?.problem);
const FASTA = ">a\nATGC\n>b\nGCAT\n";

test("a method that nobody chose follows the instance, and comes back", async ({ page, site }) => {
  const explorer = await Explorer.open(page, `${site}#/facilities`);
  const { method } = (await explorer.get("result"))!;
  await explorer.setText(`${await explorer.get("text")}\n`);
  const centres = explorer.element.getByRole("textbox", { name: "Centres" });
  await centres.fill("2");
  await centres.press("Enter");
  await methodOf(explorer).toMatch(/cooper|brute/);
  await centres.fill("1");
  await centres.press("Enter");
  await methodOf(explorer).toBe(method);
});

test("a chosen method that does not apply gets a button", async ({ page, site }) => {
  const explorer = await Explorer.open(page, `${site}#/steiner?method=melzak&set=p=1`);
  await explorer.element.getByRole("button", { name: /^Use “/ }).click();
  await expect.poll(async () => (await explorer.get("result"))?.status).toMatch(/solved|feasible/);
});

test("four clicks in an empty plane make a square", async ({ page, site }) => {
  const explorer = await Explorer.open(page, `${site}#/steiner`);
  await explorer.button("Clear").click();
  await explorer.expectObjective(0);
  const { x, y } = (await explorer.canvas.boundingBox())!;
  for (const [right, down] of [
    [200, 150],
    [400, 150],
    [400, 350],
    [200, 350],
  ]) {
    await page.mouse.click(x + right, y + down);
    await explorer.solved();
  }
  const points = [...(await explorer.get("text")).matchAll(/(-?[\d.]+)[ ,]+(-?[\d.]+) *$/gm)].map(([, x, y]) => [
    +x,
    +y,
  ]);
  const side = points[1][0] - points[0][0];
  // The shortest tree on a square is 1 + √3 times its side.
  expect((await explorer.objective())! / side).toBeCloseTo(1 + Math.sqrt(3), 1);
  expect([points[0][0], points[0][1], points[1][0], points[2][1]]).toEqual([
    points[3][0],
    points[1][1],
    points[2][0],
    points[3][1],
  ]);
});

test("an example's unseen settings stay with its text, and the norm with the reader", async ({ page, site }) => {
  const explorer = await Explorer.open(page, `${site}#/sat?preset=tea`);
  await explorer.setText("p cnf 5 1\n1 -5 0\n");
  await explorer.solved();
  expect((await explorer.get("result"))?.warnings).toEqual([]);
  await Explorer.open(page, `${site}#/steiner?set=p=1`);
  await problemOf(explorer).toBe("steiner");
  await explorer.paste("0 0\n3 4\n");
  await explorer.expectObjective(7);
});

test("a selection does not outlive its text", async ({ page, site }) => {
  const explorer = await Explorer.open(page, `${site}#/lp`);
  const { x, y } = await explorer.placeOf(/^Wall/);
  await page.mouse.click(x, y);
  await expect(explorer.button("Remove")).toBeVisible();
  expect((await explorer.button("Remove").boundingBox())!.y).toBeLessThan((await explorer.canvas.boundingBox())!.y);
  await explorer.setText(SMALL_LP);
  await expect(explorer.button("Remove")).toHaveCount(0);
});

for (const [from, name, text, to] of [
  ["superstring", "a.fasta", FASTA, "superstring"],
  ["subsequence", "a.fasta", FASTA, "subsequence"],
  ["sat", "a.fasta", FASTA, "alignment"],
  ["lp", "towns.csv", "name,x,y\nAsh,0,0\nElm,3,4\n", "steiner"],
  ["facilities", "towns.xy", "0 0\n3 4\n", "facilities"],
  ["facilities", "shop.txt", "m = 1\nn = 1\na = [3, 1, 4]\nb = [2, 4, 1]\n", "flow-shop"],
  ["superstring", "plan.txt", SMALL_LP, "lp"],
]) {
  test(`${name} opened in ${from} shows in ${to}`, async ({ page, site }) => {
    const explorer = await Explorer.open(page, `${site}#/${from}`);
    await explorer.openFile(name, text);
    await expect.poll(() => explorer.get("text")).toBe(text);
    await problemOf(explorer).toBe(to);
  });
}

test("a readable text can still be read as another problem", async ({ page, site }) => {
  const explorer = await Explorer.open(page, `${site}#/alignment`);
  await explorer.setText(FASTA);
  await explorer.unfold("Instance");
  await explorer.menu("Read it as").selectOption("superstring");
  await explorer.expectObjective(6);
});

test("a formula with a typo leaves nothing of the program before it", async ({ page, site }) => {
  const explorer = await Explorer.open(page, `${site}#/lp`);
  await explorer.paste("p cnf 2 1\n1 x 0\n");
  await expect(explorer.element.getByRole("alert")).toContainText("Line 2");
  await expect(explorer.menu("Problem")).toHaveValue("sat");
  await expect(explorer.element).not.toContainText(/simplex|optimum/i);
  await expect(explorer.canvas).toHaveJSProperty("width", 0);
});

test("while the text has an error, no old result is shown as new, or exported", async ({ page, site }) => {
  const explorer = await Explorer.open(page, `${site}#/lp`);
  const atOnce = await explorer.element.evaluate((element) => ((element.text = "max x\n<= <="), element.result));
  expect(atOnce).toBeNull();
  await expect(explorer.element.locator(".outcome").first()).toHaveText("no result");
  await explorer.menu("Method").selectOption("dual-simplex");
  await expect(explorer.menu("Method")).toHaveValue("dual-simplex");
  await expect(explorer.element.locator(".caption")).toHaveText("");
  expect(readFileSync(await explorer.exported("Text as it stands"), "utf8")).toBe("max x\n<= <=");
  await expect(explorer.button("Instance as LP")).toHaveCount(0);
});

test("links keep the followed run and the open tab", async ({ page, site, context }) => {
  const explorer = await Explorer.open(page, `${site}#/lp`);
  await explorer.button("Follow Simplex").click();
  await explorer.unfold("Steps");
  await expect(page).toHaveURL(/follow=1&tab=table/);
  await explorer.button("Share").click();
  for (const link of [page.url(), await explorer.element.getByRole("textbox", { name: "link" }).inputValue()]) {
    const copy = await Explorer.open(await context.newPage(), link);
    await expect(copy.button("Follow Simplex")).toHaveAttribute("aria-pressed", "true");
    await expect(copy.element.locator("tr.step").first()).toBeVisible();
  }
});

test("choosing a method that is already compared brings it to the front", async ({ page, site }) => {
  const explorer = await Explorer.open(page, `${site}#/lp`);
  await explorer.menu("Method").selectOption("simplex");
  await methodOf(explorer).toBe("simplex");
  await expect(explorer.menu("Compared method 1")).toHaveValue("predictor-corrector");
});

test("every quick click on a letter counts", async ({ page, site }) => {
  const explorer = await Explorer.open(page, `${site}#/subsequence?step=0`);
  await explorer.setText("AAAA\nACGT\n");
  await expect(explorer.handle(/Letter 5 of s1/)).not.toBeAttached();
  const { x, y } = await explorer.placeOf(/Letter 1 of s1/);
  await page.mouse.click(x, y, { clickCount: 3 });
  await expect.poll(() => explorer.get("text")).toBe("TAAA\nACGT\n");
});

test("keys work after a button has removed itself, and after a click on the counter", async ({ page, site }) => {
  const explorer = await Explorer.open(page, `${site}#/lp`);
  await explorer.button("Remove Simplex").click();
  await expect(explorer.element.locator(".runs li")).toHaveCount(1);
  await page.keyboard.press("Home");
  expect(await explorer.get("step")).toBe(0);
  await page.evaluate(() => (document.activeElement as HTMLElement).blur());
  await explorer.element.locator(".counter").click();
  await page.keyboard.press("ArrowRight");
  expect(await explorer.get("step")).toBe(1);
});

test("under the reader's own cover, the caption says nothing of a hidden run", async ({ page, site }) => {
  const explorer = await Explorer.open(page, `${site}#/cover`);
  const caption = explorer.element.locator(".caption");
  await expect(caption).toContainText("Done.");
  await explorer.element.getByRole("combobox", { name: "Tool" }).selectOption("try");
  await expect(caption).toHaveText(/^\s*You have drawn no rectangle yet\./);
});
