/** Preparing a tour, presenting it, and handing it on. */

import { readFileSync } from "node:fs";
import { pathToFileURL } from "node:url";

import type { Page } from "@playwright/test";

import { expectAccessible, Explorer, SMALL_LP, transfer } from "../support/explorer.ts";
import { expect, test } from "../support/fixtures.ts";

const frozen = (name: string) => readFileSync(`tests/frozen/${name}`, "utf8").trim();
const KEY = "optiscope tour 1";
/** The shortest tree on these two points has length 5. */
const TWO_POINTS = "0 0\n3 4\n";
const MARKUP = '</script><img src=x onerror="throw 1"> & <!-- stays';

const button = (page: Page, name: string) => page.getByRole("button", { name, exact: true });
const remarkOf = (page: Page, stop: number) => page.getByLabel(`Remark of stop ${stop}`, { exact: true });
const shownRemark = (page: Page) => page.locator(".remark");
const isFullScreen = (page: Page) => page.evaluate(() => document.fullscreenElement !== null);

async function expectRemarks(page: Page, ...expected: string[]) {
  const fields = page.getByLabel(/^Remark of stop/);
  await expect
    .poll(() => fields.evaluateAll((all: HTMLTextAreaElement[]) => all.map(({ value }) => value)))
    .toEqual(expected);
}

/** Leaves the dialog open. */
async function add(page: Page, remark: string) {
  if (await page.getByRole("dialog").isVisible()) await button(page, "Close").click();
  await button(page, "Add to tour").click();
  await page.getByLabel("Remark", { exact: true }).fill(remark);
  await page.getByRole("button", { name: /^Add as stop/ }).click();
}

/** A tour of two problems from different modules, whose objectives are 11 and 5. */
async function prepare(page: Page, site: string) {
  const explorer = await Explorer.open(page, `${site}#/lp?method=simplex`);
  await explorer.setText(SMALL_LP);
  await explorer.expectObjective(11);
  await explorer.button("First step").click();
  await add(page, MARKUP);
  await button(page, "Close").click();
  await explorer.menu("Problem").selectOption("steiner");
  await expect.poll(async () => (await explorer.get("result"))?.problem).toBe("steiner");
  await explorer.setText(TWO_POINTS);
  await explorer.expectObjective(5);
  await add(page, "Second");
  await page.getByLabel("Title").fill("Week 3: </title>");
  return explorer;
}

async function expectPrepared(page: Page, figure: Explorer) {
  await figure.expectObjective(11);
  expect(await figure.get("step")).toBe(0);
  await expect(shownRemark(page)).toHaveText(MARKUP);
  await page.keyboard.press("PageDown");
  await figure.expectObjective(5);
  await expect(shownRemark(page)).toHaveText("Second");
}

async function saved(page: Page, label: string) {
  const [download] = await Promise.all([page.waitForEvent("download"), button(page, label).click()]);
  const path = test.info().outputPath(download.suggestedFilename());
  await download.saveAs(path);
  return path;
}

test("a tour across problems survives a reload, and a clicker leads through it on the full screen", async ({
  page,
  site,
}) => {
  const explorer = await prepare(page, site);
  await expectAccessible(page);
  await page.reload();
  await explorer.expectObjective(5);
  await button(page, "Add to tour").click();
  await expectRemarks(page, MARKUP, "Second");
  await button(page, "Present").click();
  await expect.poll(() => isFullScreen(page)).toBe(true);
  const figure = new Explorer(page, 1);
  await expectPrepared(page, figure);
  await page.keyboard.press("b");
  await expect(page.locator(".blank")).toBeVisible();
  await page.keyboard.press("PageUp");
  await expect(page.locator(".blank")).toBeHidden();
  await expect(shownRemark(page)).toHaveText("Second");
  await page.keyboard.press("ArrowUp");
  await figure.expectObjective(11);
  // The enlarged picture still follows the pointer.
  await figure.drag(/Wall cap/, -60, 0);
  await expect.poll(() => figure.objective()).toBeLessThan(10.9);
  await page.keyboard.press("PageDown");
  await button(page, "Done").click();
  await expect.poll(() => isFullScreen(page)).toBe(false);
  await expectRemarks(page, MARKUP, "Second");
  expect(await explorer.get("text")).toBe(TWO_POINTS);
});

test("with Steps, the clicker goes through the run and then on to the next stop", async ({ page, site }) => {
  await prepare(page, site);
  await page.goto(`${site}tour.html`);
  const figure = await new Explorer(page).solved();
  const { steps } = (await figure.get("result"))!;
  await button(page, "Steps").click();
  await figure.solved();
  for (let step = 1; step < steps; step++) {
    await page.keyboard.press("PageDown");
    await expect.poll(() => figure.get("step")).toBe(step);
  }
  await expect(shownRemark(page)).toHaveCount(0);
  await page.keyboard.press("PageDown");
  await expect(shownRemark(page)).toHaveText("Second");
});

test("stops are reordered, edited, replaced and deleted, and what destroys can be undone", async ({ page, site }) => {
  const explorer = await prepare(page, site);
  await add(page, "Third");
  await button(page, "Move stop 3 up").click();
  await page.keyboard.press("Enter");
  await remarkOf(page, 2).fill("Program");
  await expectRemarks(page, "Third", "Program", "Second");
  await button(page, "Delete stop 2").click();
  await button(page, "Delete all").click();
  await expectRemarks(page);
  await button(page, "Close").click();
  await button(page, "Add to tour").click();
  await button(page, "Undo the deletion").click();
  await expectRemarks(page, "Third", "Second");
  await button(page, "Undo the deletion").click();
  await expectRemarks(page, "Third", "Program", "Second");
  await expect(page.getByLabel("Title")).toHaveValue("Week 3: </title>");
  const about = page.getByRole("dialog").getByRole("listitem").nth(1).locator(".about");
  await page.getByRole("button", { name: /^Replace picture of stop 2/ }).click();
  await expect(about).toContainText("Steiner");
  await button(page, "Undo the replacement").click();
  await expect(about).toHaveText("Linear programming · Simplex · step 1");
  await button(page, "Open stop 2 in the explorer").click();
  await explorer.expectObjective(11);
  await explorer.button("Undo").click();
  await explorer.expectObjective(5);
});

test("two tabs keep each other's stops", async ({ page, context, site }) => {
  const other = await context.newPage();
  await Explorer.open(page, `${site}#/lp`);
  await Explorer.open(other, `${site}#/sat`);
  await add(page, "One");
  await add(other, "Two");
  await expectRemarks(page, "One", "Two");
  await button(page, "Delete stop 1").click();
  await expectRemarks(other, "Two");
  await add(other, "Three");
  await remarkOf(other, 1).fill("Two again");
  await expectRemarks(page, "Two again", "Three");
  await button(page, "Undo the deletion").click();
  for (const tab of [page, other]) await expectRemarks(tab, "One", "Two again", "Three");
  await other.close();
});

test("a link presents the tour, keeps its place over a reload, and leaves the reader's own tour alone", async ({
  page,
  site,
}) => {
  await prepare(page, site);
  await button(page, "Copy link").click();
  const link = await page.getByLabel("Link", { exact: true }).inputValue();
  await button(page, "Delete stop 1").click();
  await page.goto(link);
  await expectPrepared(page, new Explorer(page));
  await expectAccessible(page);
  await page.reload();
  await expect(shownRemark(page)).toHaveText("Second");
  await button(page, "Edit a copy").click();
  await expectRemarks(page, "Second");
  await button(page, "Add them to yours").click();
  await expectRemarks(page, "Second", MARKUP, "Second");
  await page.goto(link.slice(0, -30));
  await expect(page.getByRole("alert")).toContainText("cut short");
});

test("a saved file opens as a tour, whether it is opened or dropped", async ({ page, site }) => {
  const explorer = await prepare(page, site);
  const path = await saved(page, "File to open here");
  expect(path).toMatch(/week-3-title\.optiscope-tour\.json$/);
  const stored = readFileSync(path, "utf8");
  await button(page, "Delete stop 2").click();
  await button(page, "Close").click();
  await explorer.openFile("lecture.json", stored);
  await expectPrepared(page, new Explorer(page, 1));
  await button(page, "Edit a copy").click();
  await button(page, "Replace yours").click();
  await expectRemarks(page, MARKUP, "Second");
  await button(page, "Undo the replacement").click();
  await expectRemarks(page, MARKUP);
  await button(page, "Close").click();
  await explorer.openFile("lecture.json", stored.slice(0, -9));
  await expect(page.getByRole("alert")).toContainText("This tour is damaged");
  expect(await explorer.get("text")).toBe(TWO_POINTS);

  for (const start of ["", "lessons/lp.html"]) {
    await page.goto(site + start);
    await page.dispatchEvent("footer", "drop", { dataTransfer: await transfer(page, "lecture.json", stored) });
    await expect(shownRemark(page)).toHaveText(MARKUP);
  }
});

test("the web page presents every problem of the tour without a network", async ({ page, context, site }) => {
  await prepare(page, site);
  const path = await saved(page, "Web page that works offline");
  await page.goto("about:blank");
  await context.setOffline(true);
  await page.goto(pathToFileURL(path).href);
  await expect(page).toHaveTitle("Week 3: </title>");
  await expectPrepared(page, new Explorer(page));
});

test("a tour that is too large for a link or for storage says so, and can be saved", async ({ page, site }) => {
  const explorer = await Explorer.open(page, `${site}#/lp`);
  const noise = Array.from({ length: 4000 }, (_, index) => Math.sin(index).toString(36).slice(3)).join("");
  await explorer.setText(`${SMALL_LP}# ${noise}\n`);
  await explorer.expectObjective(11);
  await page.evaluate(() => {
    localStorage.clear();
    for (let size = 1 << 22; size > 100; size >>= 1) {
      try {
        localStorage.setItem(`filler ${size}`, "x".repeat(size));
      } catch {
        // A smaller one may fit.
      }
    }
  });
  await add(page, "Large");
  await expect(page.getByRole("alert")).toContainText("cannot keep the tour");
  await button(page, "Copy link").click();
  await expect(page.getByRole("dialog")).toContainText("too large for a link");
  expect(readFileSync(await saved(page, "File to open here"), "utf8")).toContain(noise);
  await page.evaluate(() => localStorage.clear());
  await remarkOf(page, 1).fill("Kept");
  await expect(page.getByRole("alert")).toHaveCount(0);
  expect(await page.evaluate((key) => localStorage.getItem(key), KEY)).toContain(noise);
});

test("remarks take mathematics, also in LaTeX's notation, and prices stay prices", async ({ page, site }) => {
  await Explorer.open(page, `${site}#/lp`);
  await add(page, String.raw`Let $\mu_{k+1} \le \frac{1}{2}$ and x^2 cost $5 or $6, $\unknown$.`);
  await button(page, "View stop 1").click();
  await expect(shownRemark(page)).toHaveText(String.raw`Let μk+1 ≤ 1/2 and x2 cost $5 or $6, \unknown.`);
  await expect(shownRemark(page).locator("sub")).toHaveText(["k", "+1"]);
  await expect(shownRemark(page).locator("sup")).toHaveText("2");
  await expect(shownRemark(page).locator(".fraction")).toHaveCount(1);
});

test("on a phone, Share leads to the tour, and a stop without a remark shows its caption", async ({ page, site }) => {
  await page.setViewportSize({ width: 390, height: 760 });
  const explorer = await Explorer.open(page, `${site}#/steiner`);
  const caption = await explorer.element.locator(".caption").textContent();
  await explorer.button("Share").click();
  await button(page, "Add to tour").click();
  await button(page, "Add as stop 1").click();
  await button(page, "View stop 1").click();
  await expect(new Explorer(page, 1).element.locator(".caption")).toHaveText(caption!);
});

test("a link of the first format opens", async ({ page, site }) => {
  await page.goto(site + frozen("tour-link-1.txt"));
  await expectPrepared(page, new Explorer(page));
});

test("a kept tour of the first format opens, and a stop that cannot be read is not thrown away", async ({
  page,
  site,
}) => {
  await page.goto(`${site}tour.html`);
  await expect(page.getByRole("alert")).toContainText("no tour yet");
  const kept = JSON.parse(frozen("own-tour-1.json"));
  kept.stops.push({ id: "later", remark: "From a later release", state: { optiscope: 2 } });
  await page.evaluate(([key, json]) => localStorage.setItem(key, json), [KEY, JSON.stringify(kept)]);
  await page.reload();
  await expectPrepared(page, new Explorer(page));
  await button(page, "Edit").click();
  await remarkOf(page, 2).fill("Changed");
  await button(page, "Close").click();
  await expect(shownRemark(page)).toHaveText("Changed");
  expect(await page.evaluate((key) => localStorage.getItem(key), KEY)).toContain("From a later release");
});
